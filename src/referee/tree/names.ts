import { type ARIARoleDefinitionKey, roles } from "aria-query";
import type { TreeNode } from "../../browser/frames/accessibility-tree.ts";
import type { Markup } from "./tree.page.ts";

/** The rules that say that something has no name. */
export const NAME_RULES = [
  "aria-dialog-name",
  "aria-meter-name",
  "aria-progressbar-name",
  "aria-tab-name",
  "aria-tooltip-name",
  "aria-treeitem-name",
  "aria-widget-name",
  "button-name",
  "empty-heading",
  "empty-table-header",
  "image-alt",
  "label",
  "link-name",
  "select-name",
  "summary-name",
  "svg-img-alt",
];

/** Chrome makes a name from these when the author gave none. */
const REPAIRS = /^(placeholder|aria-placeholder|type|value|implicit)$/;

/** Why the element has a name after all. */
export function hasName(node: TreeNode): string | undefined {
  const { role, name, nameFrom = "implicit" } = node;
  // An icon font puts a glyph on a symbol, or on a single letter.
  const hasWords = /[\p{L}\p{N}]/u.test(name) && !/^[a-z]$/i.test(name);
  if (!hasWords || REPAIRS.test(nameFrom)) return undefined;
  if (nameFrom === "contents" && !takesNameFromContents(role)) return undefined;
  return `Chrome names it “${name.slice(0, 100)}”.`;
}

/** Why a person who says the visible label does reach the control. */
export function hasLabelInName({ name }: TreeNode, { visibleText }: Markup): string | undefined {
  const label = wordsOf(visibleText);
  if (!label || !` ${wordsOf(name)} `.includes(` ${label} `)) return undefined;
  return `Chrome names it “${name.slice(0, 100)}”, which holds its visible label.`;
}

function takesNameFromContents(role: string): boolean {
  const definition = roles.get(role as ARIARoleDefinitionKey) as
    | { nameFrom?: string[] }
    | undefined;
  return role === "DisclosureTriangle" || (definition?.nameFrom?.includes("contents") ?? false);
}

function wordsOf(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(" ");
}
