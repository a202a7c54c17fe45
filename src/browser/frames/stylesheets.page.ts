// Engines read CSS through the CSSOM, and each mishandles some of it: sheets on another origin,
// imports, adopted sheets. In our world alone, every sheet is made to look like a plain local one.
import { allRoots, type Root } from "../dom/tree.ts";

const readRules = getter<CSSStyleSheet, CSSRuleList>(CSSStyleSheet.prototype, "cssRules");
const IMPORT = /@import\s*(?:url\(\s*)?(["']?)([^"')\s]+|(?<=["'])[^"']+)\1\s*\)?([^;]*);/g;
const MAX_IMPORT_DEPTH = 8;

const copies = new WeakMap<CSSStyleSheet, CSSRuleList>();
let texts = new Map<string, string>();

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

export function supply(sheets: [url: string, text: string][]): void {
  texts = new Map(sheets);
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
      const conditions = rule.cssText.replace(IMPORT, "$3");
      return rule.styleSheet ? underConditions(flatText(rule.styleSheet), conditions) : "";
    })
    .join("\n");
}

function suppliedText(url: string, depth: number): string {
  const text = depth < MAX_IMPORT_DEPTH ? (texts.get(url) ?? "") : "";
  return text
    .replace(/\/\*[\s\S]*?(\*\/|$)/g, "")
    .replace(IMPORT, (_, _quote, href, conditions) => {
      const address = URL.canParse(href, url) ? new URL(href, url).href : "";
      return underConditions(suppliedText(address, depth + 1), conditions);
    });
}

/** Wraps imported CSS in the layer, support test and media query that its `@import` named. */
function underConditions(css: string, conditions: string): string {
  const [, layer, name, supports, media] =
    /^\s*(layer(?:\(([^)]*)\))?)?\s*(?:supports(\((?:[^()]|\([^()]*\))*\)))?(.*)$/s.exec(
      conditions,
    ) ?? [];
  const wrappers = [
    layer && `@layer ${name ?? ""}`,
    supports && `@supports ${supports}`,
    media?.trim() && `@media ${media}`,
  ];
  return wrappers.reduce<string>((inner, rule) => (rule ? `${rule}{${inner}}` : inner), css);
}

function listAdoptedSheets(prototype: Root): void {
  const linked = getter<Root, StyleSheetList>(prototype, "styleSheets");
  const adopted = getter<Root, CSSStyleSheet[]>(prototype, "adoptedStyleSheets");
  // QualWeb reads only the sheets that have a link element as their owner.
  const ownerNode = { value: document.createElement("link"), configurable: true };
  Object.defineProperties(prototype, {
    adoptedStyleSheets: { get: (): CSSStyleSheet[] => [] },
    styleSheets: {
      get(this: Root): ArrayLike<CSSStyleSheet> {
        const extra = adopted(this).map((sheet) => Object.defineProperties(sheet, { ownerNode }));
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
