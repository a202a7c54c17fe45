import type { Ref } from "../../browser/dom/refs.page.ts";
import { readTree, type TreeNode } from "../../browser/frames/accessibility-tree.ts";
import { nodeIdsOf } from "../../browser/frames/elements.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import { distinct } from "../../model/group.ts";
import { judgeLabelInName } from "../../rules/rulings/label-in-name.ts";
import { DANGLING_LABEL } from "../../rules/rulings/names.ts";
import { judgeTree, needsTreeNode } from "../../rules/rulings/tree.ts";
import type { Claim, PartInput, PartOutput } from "../part.ts";
import { script } from "./script.ts";
import { findUnseenControls, mayHideControls } from "./unseen-controls.ts";

const LABEL_IN_NAME = "label-content-name-mismatch";
const BAD_VALUE = "aria-valid-attr-value";

/** Asks Chrome's accessibility tree for roles, names and exposure. */
export async function tree({ frame, colourOnly, ...input }: PartInput): Promise<PartOutput> {
  const claims = input.claims.filter(({ rule }) => rule.scope === "element");
  const refs = refsOf(claims);
  const described = await frame.call(script, "describeMarkup", refs);
  const markups = new Map(refs.map((ref, index) => [ref, described[index]]));
  const shown = claims.filter(({ ref }) => !markups.get(ref)?.hidden);
  const labelled = refsOf(shown.filter(({ rule }) => rule.id === LABEL_IN_NAME));
  const labels = colourOnly ? [] : await frame.call(script, "describeLabels", labelled);
  const wanted = refsOf([...shown.filter(({ rule }) => needsTreeNode(rule.id)), ...labels]);
  const searches = !colourOnly && (await mayHideControls(frame));
  // Reading the tree is slow, and many pages need none of it.
  const nodes = wanted.length > 0 || searches ? await readTree(frame) : new Map<number, TreeNode>();
  const nodeIds = await nodeIdsOf(frame, wanted);
  const nodeOf = (ref: Ref): TreeNode | undefined => nodes.get(nodeIds.get(ref) ?? 0);

  const ofClaims = claims.map(({ rule, ref, wasFailed }) => {
    const markup = markups.get(ref);
    const ruling = markup && judgeTree(rule, { markup, node: nodeOf(ref), wasFailed });
    return { rule: rule.id, ref, ruling };
  });
  if (colourOnly) return { rulings: ofClaims, examined: [] };

  const ofLabels = labels.flatMap(({ ref, isOwn, ...label }) => {
    const ruling = judgeLabelInName(label, nodeOf(ref)?.name ?? "");
    return isOwn || ruling?.outcome !== "failed" ? { rule: LABEL_IN_NAME, ref, ruling } : [];
  });
  const dangling = (await frame.call(script, "withDanglingLabel")).map((ref) => {
    return { rule: BAD_VALUE, ref, ruling: DANGLING_LABEL };
  });
  const unseen = await findUnseenControls(frame, searches ? nodes : new Map());
  return {
    rulings: [...ofClaims, ...ofLabels, ...dangling, ...unseen.rulings],
    examined: [wholeFrame(frame, unseen.isComplete ? undefined : [LABEL_IN_NAME, BAD_VALUE])],
  };
}

function refsOf(subjects: Pick<Claim, "ref">[]): Ref[] {
  return distinct(subjects.map(({ ref }) => ref));
}
