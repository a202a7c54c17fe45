import { type Ref, refOf } from "../dom/refs.page.ts";

/** Null unless the node is an element of this frame's document. */
export function ownRef(node: Node): Ref | null {
  return node instanceof Element && node.ownerDocument === document ? refOf(node) : null;
}
