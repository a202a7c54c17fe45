import type { AtrulePrelude, CssNode } from "css-tree";
import parse from "css-tree/parser";

export interface ImportConditions {
  /** Empty for a layer without a name. */
  layer: string | null;
  supports: string | null;
  media: string;
}

/** CSS text, or an `@import` that stands in its place. */
export type SheetPart = string | (ImportConditions & { url: string });

/** Splits a stylesheet at the `@import` rules that a browser follows: those before any other rule. */
export function splitAtImports(css: string, sheetUrl: string): SheetPart[] {
  if (!/@import/i.test(css)) return [withLastCommentClosed(css)];
  const sheet = parse(css, { positions: true, parseRulePrelude: false, parseValue: false });
  const parts: SheetPart[] = [];
  let done = 0;
  for (const rule of sheet.type === "StyleSheet" ? sheet.children : []) {
    if (rule.type === "Rule" || (rule.type === "Atrule" && rule.block)) break;
    if (rule.type !== "Atrule" || rule.name.toLowerCase() !== "import" || !rule.loc) continue;
    parts.push(css.slice(done, rule.loc.start.offset));
    if (rule.prelude?.type === "AtrulePrelude") parts.push(importIn(rule.prelude, css, sheetUrl));
    done = rule.loc.end.offset;
  }
  return [...parts, withLastCommentClosed(css.slice(done))];
}

/** A comment that is left open would hide the rest of the importing sheet. */
function withLastCommentClosed(css: string): string {
  return css.lastIndexOf("/*") > css.lastIndexOf("*/") ? `${css}/**/` : css;
}

function importIn(prelude: AtrulePrelude, css: string, sheetUrl: string): SheetPart {
  const textOf = ({ loc }: CssNode): string => css.slice(loc?.start.offset, loc?.end.offset);
  const found: SheetPart = { url: "", layer: null, supports: null, media: "" };
  for (const node of prelude.children) {
    if (node.type === "Url" || node.type === "String") {
      found.url = URL.parse(node.value, sheetUrl)?.href ?? "";
    } else if (node.type === "Function") {
      const argument = textOf(node).slice(node.name.length + 1, -1);
      found[node.name.toLowerCase() === "layer" ? "layer" : "supports"] = argument;
    } else if (node.type === "Identifier") found.layer = "";
    else found.media = textOf(node);
  }
  return found;
}
