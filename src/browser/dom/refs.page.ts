import { notePosition, replacementOf } from "./replacements.page.ts";
import { shared } from "./shared.page.ts";

/** The number by which Node knows an element of one frame. */
export type Ref = number;

const { elements, refs } = shared("refs", () => ({
  elements: [] as Element[],
  refs: new Map<Element, Ref>(),
}));

export function refOf(element: Element): Ref {
  const ref = refs.get(element) ?? elements.push(element) - 1;
  refs.set(element, ref);
  return ref;
}

/** A ref that follows the element when the page redraws it. */
export function lastingRefOf(element: Element): Ref {
  notePosition(element);
  return refOf(element);
}

export function elementOf(ref: Ref): Element {
  const element = elements[ref];
  if (!element) throw new Error(`This frame has no element ${ref}.`);
  return replacementOf(element);
}
