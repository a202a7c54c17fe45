/** An element's children as they are laid out: those of its shadow root, or those in its slot. */
export function renderedChildren(element: Element): Iterable<Node> {
  const slotted = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  return slotted.length > 0 ? slotted : (element.shadowRoot ?? element).childNodes;
}
