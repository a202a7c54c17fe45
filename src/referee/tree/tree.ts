import type { Frame } from "../../browser/chrome/frame.ts";
import { readTree, type TreeNode } from "../../browser/frames/accessibility-tree.ts";
import { nodeIdsOf } from "../../browser/frames/elements.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import type { LocatedResult } from "../../engines/locate-results.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { distinct } from "../../model/group.ts";
import { type Decisions, type FrameDecisions, inEveryFrame, type RefereeInput } from "../part.ts";
import {
  hasInternalStates,
  hasValidRole,
  IS_HARMLESS,
  refersAhead,
  suitsInternalRole,
} from "./attributes.ts";
import { hasLabelInName, hasName, NAME_RULES } from "./names.ts";
import { script } from "./script.ts";
import { hasRequiredChildren, hasRequiredParent } from "./structure.ts";
import type { Markup } from "./tree.page.ts";
import { findUnseenControls, hasClosedRoot } from "./unseen-controls.ts";

/** By rule: why an element that Chrome exposes passes after all. */
const PASSES: Record<string, (node: TreeNode, markup: Markup) => string | undefined> = {
  ...Object.fromEntries(NAME_RULES.map((id) => [id, hasName])),
  "label-content-name-mismatch": hasLabelInName,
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
};

const HIDDEN = {
  unrendered: "Chrome does not render it, so nobody meets it.",
  inert: "It is inert, so it takes no focus and is not in the accessibility tree.",
};

/** Decides roles, names and exposure by Chrome's accessibility tree. */
export function tree(input: RefereeInput): Promise<Decisions> {
  return inEveryFrame(input, (frame, results) => decide(frame, results, input.colourOnly));
}

async function decide(
  frame: Frame,
  all: LocatedResult[],
  colourOnly: boolean,
): Promise<FrameDecisions> {
  const results = all.filter(({ rule }) => rule.scope === "element");
  const refs = distinct(results.map(({ element }) => element.ref));
  const described = await frame.call(script, "describeMarkup", refs);
  const markups = new Map(refs.map((ref, index) => [ref, described[index]]));
  const asked = results.filter(
    ({ rule, element }) =>
      (rule.id in PASSES || rule.id in IS_HARMLESS) && !markups.get(element.ref)?.hidden,
  );
  const mayHideControls =
    !colourOnly &&
    ((await frame.call(script, "hasCustomElements")) || (await hasClosedRoot(frame)));
  // Reading the tree is slow, and many pages need none of it.
  const nodes =
    asked.length > 0 || mayHideControls ? await readTree(frame) : new Map<number, TreeNode>();
  const nodeIds = await nodeIdsOf(frame, distinct(asked.map(({ element }) => element.ref)));

  const passed = new Map<LocatedResult, string>();
  const harmless: LocatedResult[] = [];
  for (const result of results) {
    const { rule, element } = result;
    const [markup, node] = [markups.get(element.ref), nodes.get(nodeIds.get(element.ref) ?? 0)];
    if (!markup) continue;
    const isHidden = markup.hidden && rule.whenHidden !== "applies" && HIDDEN[markup.hidden];
    const reason =
      isHidden ||
      onlyLacksSupport(result, markup) ||
      (node && !node.ignored && PASSES[rule.id]?.(node, markup));
    if (reason) passed.set(result, reason);
    else if (IS_HARMLESS[rule.id]?.(node, markup)) harmless.push(result);
  }
  if (colourOnly) return { passed };
  const unseen = mayHideControls ? await findUnseenControls(frame, nodes) : [];
  return {
    passed,
    harmless,
    results: [...unseen, ...(await danglingLabels(frame))],
    examined: [wholeFrame(frame)],
  };
}

/** axe asks about every `aria-labelledby` on a `<div>`, though its own text is read either way. */
function onlyLacksSupport({ rule, result }: LocatedResult, { aria }: Markup): string | false {
  const isQuestion = rule.id === "aria-prohibited-attr" && result.outcome === "cantTell";
  return (
    isQuestion && !("aria-label" in aria) && "Its own text is read, with or without the label."
  );
}

async function danglingLabels(frame: Frame): Promise<RawResult[]> {
  const message = "Its aria-labelledby names no element, so Chrome ignores it.";
  const refs = await frame.call(script, "withDanglingLabel");
  return refs.map((ref) => ({
    ref,
    rule: "dangling-label",
    outcome: "failed",
    message,
    harmless: true,
  }));
}
