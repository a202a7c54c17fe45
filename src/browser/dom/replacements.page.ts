// The page keeps running while it is audited. A script may render an element again between an
// engine's result and our look at it. The result then holds for the element now in its place.
import { shared } from "./shared.page.ts";
import { hostOf } from "./traversal.page.ts";

interface Position {
  parent: Element;
  inShadow: boolean;
  index: number;
  siblings: number;
}

const positions = shared("positions", () => new WeakMap<Element, Position>());

/** Notes where the element and its ancestors are. */
export function notePosition(element: Element): void {
  const parent = element.parentElement ?? hostOf(element);
  if (!parent || positions.has(element)) return;
  const siblings = [...(element.parentNode?.children ?? [])];
  const inShadow = !element.parentElement;
  for (const [index, sibling] of siblings.entries()) {
    positions.set(sibling, { parent, inShadow, index, siblings: siblings.length });
  }
  notePosition(parent);
}

/** The element itself, unless it has been removed and one with its tag has taken its position. */
export function replacementOf(element: Element): Element {
  const position = positions.get(element);
  if (element.isConnected || !position) return element;
  const parent = replacementOf(position.parent);
  const siblings = (position.inShadow ? parent.shadowRoot : parent)?.children;
  // With fewer siblings, the element at that index is only a neighbour that moved up.
  const candidate = siblings?.length === position.siblings ? siblings[position.index] : undefined;
  return candidate?.localName === element.localName ? candidate : element;
}
