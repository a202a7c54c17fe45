import { type ARIARoleDefinitionKey, roles } from "aria-query";
import type { TreeNode } from "../../browser/frames/accessibility-tree.ts";
import type { RuleId } from "../catalog/index.ts";
import { fail, pass, type Ruling } from "./ruling.ts";

/** The rules that say that something has no name. */
export const NAME_RULES: RuleId[] = [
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

const RULE_BY_ROLE: [roles: RegExp, rule: RuleId][] = [
  [/^(button|menuitem)$/, "button-name"],
  [/^link$/, "link-name"],
  [/^img$/, "image-alt"],
  [/^tab$/, "aria-tab-name"],
  [/^(checkbox|radio|switch|textbox|searchbox|combobox|listbox|slider|spinbutton)$/, "label"],
];
/** Chrome builds their insides itself. */
const BUILT_IN =
  /^(Video|Audio|Date|DateTime|InputTime|ColorWell|button|textbox|searchbox|combobox|slider|spinbutton|img)$/;
/** Chrome makes a name from these when the author gave none. */
const REPAIRS = /^(placeholder|aria-placeholder|type|value|implicit)$/;

export function hasName(node: TreeNode): Ruling | undefined {
  const { role, name, nameFrom = "implicit" } = node;
  // An icon font puts a glyph on a symbol, or on a single letter.
  const hasWords = /[\p{L}\p{N}]/u.test(name) && !/^[a-z]$/i.test(name);
  if (!hasWords || REPAIRS.test(nameFrom)) return undefined;
  if (nameFrom === "contents" && !takesNameFromContents(role)) return undefined;
  return pass("named", { name });
}

/** A group's name must also tell it from the other groups. */
export function hasOwnName(group: TreeNode): Ruling | undefined {
  const isTwin = (node: TreeNode): boolean =>
    (node !== group &&
      node.role === group.role &&
      node.name.toLowerCase() === group.name.toLowerCase()) ||
    node.children.some(isTwin);
  return isTwin(rootOf(group)) ? undefined : hasName(group);
}

/** The rule that a node fails by having no name, if it needs one. */
export function judgeNameless(node: TreeNode): { rule: RuleId; ruling: Ruling } | undefined {
  const { role, ignored, name } = node;
  const [, rule] = RULE_BY_ROLE.find(([pattern]) => pattern.test(role)) ?? [];
  if (!rule || ignored || name !== "" || isBuiltInPart(node)) return undefined;
  // An image with no name may be an icon that decorates a link.
  if (role === "img" && liesInNamedLink(node)) return undefined;
  return { rule, ruling: fail("nameless", { role }) };
}

export const DANGLING_LABEL: Ruling = { ...fail("danglingLabel"), harmless: true };

function takesNameFromContents(role: string): boolean {
  const definition = roles.get(role as ARIARoleDefinitionKey) as
    | { nameFrom?: string[] }
    | undefined;
  return role === "DisclosureTriangle" || (definition?.nameFrom?.includes("contents") ?? false);
}

function rootOf(node: TreeNode): TreeNode {
  return node.parent ? rootOf(node.parent) : node;
}

function isBuiltInPart({ parent }: TreeNode): boolean {
  return parent !== undefined && (BUILT_IN.test(parent.role) || isBuiltInPart(parent));
}

function liesInNamedLink({ parent }: TreeNode): boolean {
  return (
    parent !== undefined &&
    ((parent.role === "link" && parent.name !== "") || liesInNamedLink(parent))
  );
}
