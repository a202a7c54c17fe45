import { shared } from "./shared.ts";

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

export function elementOf(ref: Ref): Element {
  const element = elements[ref];
  if (!element) throw new Error(`This frame has no element ${ref}.`);
  return element;
}
