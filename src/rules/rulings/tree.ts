import type { TreeNode } from "../../browser/frames/accessibility-tree.ts";
import type { RuleId } from "../catalog/index.ts";
import type { Rule } from "../catalog.ts";
import {
  hasInternalStates,
  hasValidRole,
  IS_HARMLESS,
  refersAhead,
  suitsInternalRole,
} from "./attributes.ts";
import type { Markup } from "./markup.ts";
import { hasName, hasOwnName, NAME_RULES } from "./names.ts";
import { HARMLESS, pass, type Ruling } from "./ruling.ts";
import { hasRequiredChildren, hasRequiredParent } from "./structure.ts";

type TreeRule = (node: TreeNode, markup: Markup) => Ruling | undefined;

const RULES: Record<string, TreeRule> = {
  ...Object.fromEntries(NAME_RULES.map((id) => [id, hasName])),
  "form-group-name": hasOwnName,
  "aria-required-parent": hasRequiredParent,
  listitem: hasRequiredParent,
  "aria-required-children": hasRequiredChildren,
  list: hasRequiredChildren,
  "aria-roles": hasValidRole,
  "aria-allowed-attr": suitsInternalRole,
  "aria-prohibited-attr": suitsInternalRole,
  "focus-order-semantics": suitsInternalRole,
  "aria-required-attr": hasInternalStates,
  "aria-valid-attr-value": refersAhead,
} satisfies Partial<Record<RuleId, TreeRule>>;

export interface TreeFacts {
  markup: Markup;
  node: TreeNode | undefined;
  /** Some engine failed it, and did not only ask. */
  wasFailed: boolean;
}

/** Decides roles, names and exposure by Chrome's accessibility tree. */
export function judgeTree(
  { id, whenHidden }: Pick<Rule, "id" | "whenHidden">,
  { markup, node, wasFailed }: TreeFacts,
): Ruling | undefined {
  if (markup.hidden && whenHidden !== "applies") return pass(markup.hidden);
  if (id === "empty-heading" && isNoHeading(markup, node)) return pass("hiddenHeading");
  // axe asks about every `aria-labelledby` on a `<div>`.
  if (id === "aria-prohibited-attr" && !wasFailed && !("aria-label" in markup.aria)) {
    return pass("ownTextIsRead");
  }
  const passed = node && !node.ignored ? RULES[id]?.(node, markup) : undefined;
  return passed ?? (IS_HARMLESS[id]?.(node, markup) ? HARMLESS : undefined);
}

export function needsTreeNode(id: string): boolean {
  return id in RULES || id in IS_HARMLESS;
}

/** Chrome keeps the role of a heading that takes focus or has a label, whatever `role` says. */
function isNoHeading({ isAriaHidden, aria }: Markup, node: TreeNode | undefined): boolean {
  const isPresentational = /^(none|presentation)$/.test(aria.role ?? "");
  return isAriaHidden || (isPresentational && node?.role !== "heading");
}
