import type { Frame } from "../../browser/chrome/frame.ts";
import type { TreeNode } from "../../browser/frames/accessibility-tree.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { script } from "./script.ts";

const MAX_TRIED = 300;
const TESTS: [roles: RegExp, test: string][] = [
  [/^(button|menuitem)$/, "nameless-button"],
  [/^link$/, "nameless-link"],
  [/^img$/, "nameless-image"],
  [/^tab$/, "nameless-tab"],
  [
    /^(checkbox|radio|switch|textbox|searchbox|combobox|listbox|slider|spinbutton)$/,
    "nameless-field",
  ],
];
/** Chrome builds their insides itself. */
const BUILT_IN =
  /^(Video|Audio|Date|DateTime|InputTime|ColorWell|button|textbox|searchbox|combobox|slider|spinbutton|img)$/;

/** Nameless controls whose role comes from `ElementInternals`, or that lie in a closed shadow root. */
export async function findUnseenControls(
  frame: Frame,
  tree: Map<number, TreeNode>,
): Promise<RawResult[]> {
  const nameless = [...tree].flatMap(([nodeId, node]) => {
    const rule = TESTS.find(([roles]) => roles.test(node.role))?.[1];
    return rule && !node.ignored && node.name === "" && !isBuiltInPart(node)
      ? { nodeId, node, rule }
      : [];
  });
  const results: RawResult[] = [];
  for (const { nodeId, node, rule } of nameless.slice(0, MAX_TRIED)) {
    // An image with no name may be an icon that decorates a control.
    if (node.role === "img" && liesInNamedControl(node)) continue;
    const ref = await frame.callOnNode(script, "placeOfUnseen", nodeId);
    const message = `Chrome exposes it, or something in its shadow tree, as “${node.role}” with no name.`;
    if (ref !== null) results.push({ ref, rule, outcome: "failed", message });
  }
  return results;
}

/** No script can tell, but DevTools writes such a root out with the rest. */
export async function hasClosedRoot(frame: Frame): Promise<boolean> {
  const [backendNodeId] = await frame.nodeIds(script, "rootElement");
  const options = { backendNodeId, includeShadowDOM: true };
  const { outerHTML } = await frame.tab.send("DOM.getOuterHTML", options);
  return outerHTML.includes('<template shadowrootmode="closed"');
}

function isBuiltInPart({ parent }: TreeNode): boolean {
  return parent !== undefined && (BUILT_IN.test(parent.role) || isBuiltInPart(parent));
}

function liesInNamedControl({ parent }: TreeNode): boolean {
  return (
    parent !== undefined &&
    ((parent.role === "link" && parent.name !== "") || liesInNamedControl(parent))
  );
}
