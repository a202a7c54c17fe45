// The page lives on while it is audited. A ticker may redraw an element between an engine's
// verdict and our look at it, and the verdict then holds for the element now in its place.
import { shared } from "./shared.ts";
import { hostOf } from "./tree.ts";

interface Seat {
  parent: Element;
  inShadow: boolean;
  index: number;
  siblings: number;
}

const seats = shared("seats", () => new WeakMap<Element, Seat>());

/** Notes where the element and its ancestors are. */
export function noteSeat(element: Element): void {
  const parent = element.parentElement ?? hostOf(element);
  if (!parent || seats.has(element)) return;
  const row = [...(element.parentNode?.children ?? [])];
  for (const [index, sitter] of row.entries()) {
    seats.set(sitter, { parent, inShadow: !element.parentElement, index, siblings: row.length });
  }
  noteSeat(parent);
}

/** The element itself, unless it has gone and one of its kind has taken its seat. */
export function successorOf(element: Element): Element {
  const seat = seats.get(element);
  if (element.isConnected || !seat) return element;
  const parent = successorOf(seat.parent);
  const row = (seat.inShadow ? parent.shadowRoot : parent)?.children;
  // In a shorter row, a neighbour has only moved up.
  const sitter = row?.length === seat.siblings ? row[seat.index] : undefined;
  return sitter?.localName === element.localName ? sitter : element;
}
