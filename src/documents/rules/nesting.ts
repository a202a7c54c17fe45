import type { PdfDocument } from "../layout/document.ts";
import { childrenOf, parentOf, type TagNode } from "../layout/tag-tree.ts";

/** For each table or list, the first tag with text that stands where it may not. */
export function misplacedTags(
  { nodes }: PdfDocument,
  parents: Record<string, RegExp>,
  children: Record<string, RegExp>,
  container: string,
): { owner: TagNode; child: string; parent: string }[] {
  const found = new Map<TagNode, { owner: TagNode; child: string; parent: string }>();
  const note = (node: TagNode): void => {
    const parent = parentOf(node);
    const owner = parent?.closest(({ role }) => role === container) ?? node.parent ?? node;
    if (found.has(owner) || !node.text) return;
    found.set(owner, { owner, child: node.tag.type, parent: parent?.tag.type ?? "Tags" });
  };
  for (const node of nodes) {
    if (parents[node.role]?.test(parentOf(node)?.role ?? "") === false) note(node);
    const allowed = children[node.role];
    if (allowed)
      childrenOf(node)
        .filter(({ role }) => !allowed.test(role))
        .forEach(note);
  }
  return [...found.values()];
}
