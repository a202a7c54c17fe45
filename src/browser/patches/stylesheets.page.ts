// Engines read CSS through the CSSOM, and each mishandles some of it: sheets on another origin,
// imports, adopted sheets. In our world alone, every sheet is made to look like a plain local one.
import { adoptedSheetsOf } from "../dom/adopted-sheets.page.ts";
import { allRoots, type Root } from "../dom/traversal.page.ts";
import type { ImportConditions, SheetPart } from "./stylesheet-imports.ts";

const readRules = getter<CSSStyleSheet, CSSRuleList>(CSSStyleSheet.prototype, "cssRules");
const MAX_IMPORT_DEPTH = 8;

const copies = new WeakMap<CSSStyleSheet, CSSRuleList>();
let supplied = new Map<string, SheetPart[]>();

/** Returns whether some sheet is closed to us, so that its text must be supplied. */
export function install(): boolean {
  Object.defineProperty(CSSStyleSheet.prototype, "cssRules", {
    get(this: CSSStyleSheet): CSSRuleList {
      return rulesOf(this);
    },
  });
  listAdoptedSheets(Document.prototype);
  listAdoptedSheets(ShadowRoot.prototype);
  return [...allRoots()].some((root) => [...root.styleSheets].some(hasClosedPart));
}

export function supply(sheets: [url: string, parts: SheetPart[]][]): void {
  supplied = new Map(sheets);
}

function rulesOf(sheet: CSSStyleSheet): CSSRuleList {
  const own = openRules(sheet);
  if (own && importsOf(own).length === 0) return own;
  const rules = copies.get(sheet) ?? parse(flatText(sheet));
  copies.set(sheet, rules);
  return rules;
}

function flatText(sheet: CSSStyleSheet): string {
  const rules = openRules(sheet);
  if (!rules) return suppliedText(sheet.href ?? "", 0);
  return [...rules]
    .map((rule) => {
      if (!(rule instanceof CSSImportRule)) return rule.cssText;
      const conditions = {
        layer: rule.layerName,
        supports: rule.supportsText,
        media: rule.media.mediaText,
      };
      return rule.styleSheet ? underConditions(flatText(rule.styleSheet), conditions) : "";
    })
    .join("\n");
}

function suppliedText(url: string, depth: number): string {
  const parts = depth < MAX_IMPORT_DEPTH ? (supplied.get(url) ?? []) : [];
  return parts
    .map((part) =>
      typeof part === "string" ? part : underConditions(suppliedText(part.url, depth + 1), part),
    )
    .join("");
}

/** Wraps imported CSS in the layer, support test and media query that its `@import` named. */
function underConditions(css: string, { layer, supports, media }: ImportConditions): string {
  const wrappers = [
    layer !== null && `@layer ${layer}`,
    supports && `@supports (${supports})`,
    media && `@media ${media}`,
  ];
  return wrappers.reduce<string>((inner, rule) => (rule ? `${rule}{${inner}}` : inner), css);
}

function listAdoptedSheets(prototype: Root): void {
  const linked = getter<Root, StyleSheetList>(prototype, "styleSheets");
  // QualWeb reads only the sheets that have a link element as their owner.
  const ownerNode = { value: document.createElement("link"), configurable: true };
  Object.defineProperties(prototype, {
    adoptedStyleSheets: { get: (): CSSStyleSheet[] => [] },
    styleSheets: {
      get(this: Root): ArrayLike<CSSStyleSheet> {
        const extra = adoptedSheetsOf(this).map((sheet) =>
          Object.defineProperties(sheet, { ownerNode }),
        );
        if (extra.length === 0) return linked(this);
        const all = [...linked(this), ...extra];
        return Object.assign(all, { item: (index: number) => all[index] ?? null });
      },
    },
  });
}

function hasClosedPart(sheet: CSSStyleSheet): boolean {
  const rules = openRules(sheet);
  if (!rules) return true;
  return importsOf(rules).some(({ styleSheet }) => styleSheet && hasClosedPart(styleSheet));
}

function openRules(sheet: CSSStyleSheet): CSSRuleList | undefined {
  try {
    return readRules(sheet);
  } catch {
    return undefined;
  }
}

/** Only layer statements may stand before an import, so the search ends at the first other rule. */
function importsOf(rules: CSSRuleList): CSSImportRule[] {
  const imports: CSSImportRule[] = [];
  for (const rule of rules) {
    if (rule instanceof CSSImportRule) imports.push(rule);
    else if (!(rule instanceof CSSLayerStatementRule)) break;
  }
  return imports;
}

function parse(css: string): CSSRuleList {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return readRules(sheet);
}

function getter<Owner, Value>(prototype: Owner, name: string): (owner: Owner) => Value {
  const get = Object.getOwnPropertyDescriptor(prototype, name)?.get;
  return (owner) => get?.call(owner);
}
