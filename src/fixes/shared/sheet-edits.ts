import { formatHex8 } from "culori";
import postcss, { type Declaration, type Rule } from "postcss";
import { debugError } from "../../model/debug-log.ts";
import { groupBy } from "../../model/group.ts";
import type { StyleSheet } from "../../referee/declarations/style-inspector.ts";
import type { CssChange } from "../css-changes.ts";
import type { StyleEdit } from "../style-edit.ts";

/** A declaration of this page that a change would rewrite. */
export interface Match {
  sheet: StyleSheet;
  rule: Rule;
  declaration: Declaration;
  change: CssChange;
}

/** A page's stylesheets, parsed, to find what a fix from another page would change in them. */
export class Sheets {
  private readonly sheets: StyleSheet[];
  private readonly unreadable: StyleSheet[] = [];
  private readonly declarations = new Map<StyleSheet, Declaration[]>();

  constructor(sheets: StyleSheet[]) {
    this.sheets = sheets;
  }

  /** In any sheet, since a build may copy one source into a bundle or a `<style>` for each page. */
  matchesOf(change: CssChange): Match[] {
    const { property, value, selector } = change.old;
    return this.sheets.flatMap((sheet) =>
      this.declarationsIn(sheet).flatMap((declaration) => {
        const rule = declaration.parent;
        if (rule?.type !== "rule" || !isAlike(declaration.prop, property)) return [];
        // Chrome gives a nested rule's selector in full, which is not how the sheet has it.
        const hasSelector = isNested(rule) || isAlike(rule.selector, selector);
        const hasValue = isAlike(asHex(declaration.value), asHex(value));
        return hasSelector && hasValue ? { sheet, rule, declaration, change } : [];
      }),
    );
  }

  private declarationsIn(sheet: StyleSheet): Declaration[] {
    const found = this.declarations.get(sheet) ?? [];
    if (this.declarations.has(sheet)) return found;
    this.declarations.set(sheet, found);
    try {
      postcss.parse(sheet.text, { map: false }).walkDecls((each) => void found.push(each));
    } catch (error) {
      debugError(`${sheet.url} could not be parsed`, error);
      this.unreadable.push(sheet);
    }
    return found;
  }

  has(url: string): boolean {
    return this.sheets.some((sheet) => sheet.url === url);
  }

  /** Whether a sheet that could not be parsed may hold the declaration. Ask after `matchesOf`. */
  mayHide({ old }: CssChange): boolean {
    return this.unreadable.some(({ text }) => plain(text).includes(plain(old.value)));
  }
}

/** One edit for each rule. */
export function editsFor(matches: Match[]): StyleEdit[] {
  return [...groupBy(matches, ({ rule }) => rule).values()].map((inRule) => {
    const [{ rule, sheet }] = inRule;
    const start = sheet.text.lastIndexOf("{", rule.first?.source?.start?.offset) + 1;
    const end = (rule.source?.end?.offset ?? 0) - 1;
    const changed = rule.clone();
    for (const { declaration, change } of inRule)
      Object.assign(changed.nodes[rule.index(declaration)] ?? {}, { value: change.value });
    const [from, to] = [positionIn(sheet.text, start), positionIn(sheet.text, end)];
    return {
      styleSheetId: sheet.styleSheetId,
      range: {
        startLine: from.line,
        startColumn: from.column,
        endLine: to.line,
        endColumn: to.column,
      },
      before: sheet.text.slice(start, end),
      after: changed.nodes.map((node) => (node.type === "decl" ? `${node};` : `${node}`)).join(""),
      part: "other",
    };
  });
}

function positionIn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, column: lines.at(-1)?.length ?? 0 };
}

function isNested({ parent }: Rule): boolean {
  for (
    let above: Rule["parent"] | undefined = parent;
    above;
    above = above.parent as Rule["parent"]
  )
    if (above.type === "rule") return true;
  return false;
}

function isAlike(one: string, other: string): boolean {
  return plain(one) === plain(other);
}

/** Without what Chrome writes in its own way: spaces, quotes, comments and the two colons of `::before`. */
function plain(css: string): string {
  return css
    .replace(/\/\*.*?\*\/|[\s"'*]/gs, "")
    .replaceAll("::", ":")
    .toLowerCase();
}

function asHex(value: string): string {
  return formatHex8(value.trim()) ?? value;
}
