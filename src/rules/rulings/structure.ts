import { type ARIARoleDefinitionKey, roles } from "aria-query";
import type { TreeNode } from "../../browser/frames/accessibility-tree.ts";
import type { Markup } from "./markup.ts";
import { pass, type Ruling } from "./ruling.ts";

/** Allowed beside the required children. */
const OPTIONAL_CHILDREN: Record<string, string[]> = {
  menu: ["separator"],
  menubar: ["separator"],
  table: ["caption"],
  grid: ["caption"],
};

export function hasRequiredParent(node: TreeNode, markup: Markup): Ruling | undefined {
  if (!canOverrule(node, markup)) return undefined;
  const allowed = definitionOf(node.role)?.requiredContextRole ?? [];
  let parent = parentOf(node);
  // A group counts only inside the widget itself.
  while (parent?.role === "group" && allowed.includes("group")) parent = parentOf(parent);
  if (!parent || !allowed.includes(parent.role)) return undefined;
  return pass("hasParent", { role: node.role, parent: parent.role });
}

export function hasRequiredChildren(node: TreeNode, markup: Markup): Ruling | undefined {
  if (!canOverrule(node, markup)) return undefined;
  const paths = definitionOf(node.role)?.requiredOwnedElements ?? [];
  const required = paths.flatMap((path) => path[0] ?? []);
  const wrappers = paths.flatMap((path) => path[1] ?? []);
  const allowed = [...required, ...(OPTIONAL_CHILDREN[node.role] ?? [])];
  const ownedBy = (each: TreeNode): TreeNode[] =>
    childrenOf(each).flatMap((child) => (wrappers.includes(child.role) ? ownedBy(child) : child));
  const owned = ownedBy(node).map(({ role }) => role);
  if (!owned.some((role) => required.includes(role))) return undefined;
  if (!owned.every((role) => allowed.includes(role))) return undefined;
  return pass("hasChildren", { role: node.role, children: [...new Set(owned)].join("”, “") });
}

/** Chrome also mends lists whose HTML is wrong, and a repair overrules nothing. */
function canOverrule({ role }: TreeNode, markup: Markup): boolean {
  const isNative = markup.aria.role === undefined;
  if (markup.hasStrayItem || (isNative && !markup.nearCustomElement)) return false;
  return isNative || markup.aria.role?.trim() === role;
}

function parentOf({ parent }: TreeNode): TreeNode | undefined {
  return parent && isWrapper(parent) ? parentOf(parent) : parent;
}

function childrenOf({ children }: TreeNode): TreeNode[] {
  return children
    .filter(({ role, name }) => role !== "ListMarker" && !(role === "StaticText" && name === ""))
    .flatMap((child) => (isWrapper(child) ? childrenOf(child) : child));
}

/** It has no role, name, state or focus, so assistive technology looks through it. */
function isWrapper({ ignored, role, name, properties }: TreeNode): boolean {
  return ignored || (/^(generic|none)$/.test(role) && name === "" && properties.size === 0);
}

function definitionOf(
  role: string,
): { requiredContextRole?: string[]; requiredOwnedElements?: string[][] } | undefined {
  return roles.get(role as ARIARoleDefinitionKey) as ReturnType<typeof definitionOf>;
}
