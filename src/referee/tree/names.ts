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
export function hasLabelInName(
  { name }: TreeNode,
  { visibleText, hasIconFont }: Markup,
): string | undefined {
  if (hasIconFont) return "What it shows is an icon, and not a label.";
  const label = wordsOf(visibleText);
  if (label.length === 0) return undefined;
  // Speech does not tell "e-mail" from "email", and a full stop marks an abbreviation.
  const pattern = label.map((word) => word.replace(/\.$/, "\\S*")).join(" ");
  const spoken = wordsOf(name).join(" ").replaceAll(".", "");
  if (!new RegExp(`(^| )${pattern}( |$)`, "u").test(spoken)) return undefined;
  return `Chrome names it “${name.slice(0, 100)}”, which holds its visible label.`;
}

function takesNameFromContents(role: string): boolean {
  const definition = roles.get(role as ARIARoleDefinitionKey) as
    | { nameFrom?: string[] }
    | undefined;
  return role === "DisclosureTriangle" || (definition?.nameFrom?.includes("contents") ?? false);
}

function wordsOf(text: string): string[] {
  const joined = text
    .slice(0, 500)
    .toLowerCase()
    .replace(/(?<=\p{L})-(?=\p{L})/gu, "");
  return joined.match(/[\p{L}\p{N}]+(\.(?!\.))?/gu) ?? [];
}
