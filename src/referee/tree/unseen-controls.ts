import type { Frame } from "../../browser/chrome/frame.ts";
import type { TreeNode } from "../../browser/frames/accessibility-tree.ts";
import { judgeNameless } from "../../rules/rulings/names.ts";
import type { PartOutput } from "../part.ts";
import { script } from "./script.ts";

const MAX_TRIED = 300;

/** Nameless controls whose role comes from `ElementInternals`, or that lie in a closed shadow root. */
export async function findUnseenControls(
  frame: Frame,
  tree: Map<number, TreeNode>,
): Promise<{ rulings: PartOutput["rulings"]; isComplete: boolean }> {
  const nameless = [...tree].flatMap(([nodeId, node]) => {
    const judged = judgeNameless(node);
    return judged ? { nodeId, ...judged } : [];
  });
  const rulings: PartOutput["rulings"] = [];
  for (const { nodeId, rule, ruling } of nameless.slice(0, MAX_TRIED)) {
    const ref = await frame.callOnNode(script, "placeOfUnseen", nodeId);
    if (ref !== null) rulings.push({ rule, ref, ruling });
  }
  return { rulings, isComplete: nameless.length <= MAX_TRIED };
}

/** Whether the frame has custom elements or closed shadow roots. */
export async function mayHideControls(frame: Frame): Promise<boolean> {
  if (await frame.call(script, "hasCustomElements")) return true;
  // No script can find a closed root, but DevTools writes it out with the rest.
  const [backendNodeId] = await frame.nodeIds(script, "rootElement");
  const options = { backendNodeId, includeShadowDOM: true };
  const { outerHTML } = await frame.tab.send("DOM.getOuterHTML", options);
  return outerHTML.includes('<template shadowrootmode="closed"');
}
