export type Root = Document | ShadowRoot;

/** The document and every open shadow root in it. */
export function* allRoots(root: Root = document): Generator<Root> {
  yield root;
  // Several times as fast as a loop over a list of all elements.
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const { shadowRoot } = node as Element;
    if (shadowRoot) yield* allRoots(shadowRoot);
  }
}

export function queryDeep(selector: string): Element[] {
  return [...allRoots()].flatMap((root) => [...root.querySelectorAll(selector)]);
}

export function rootOf(element: Element): Root {
  return element.getRootNode() as Root;
}

export function hostOf(element: Element): Element | undefined {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? root.host : undefined;
}

/** The element, then its ancestors, out through shadow roots. */
export function* lineage(element: Element): Generator<Element> {
  for (let next: Element | undefined = element; next; next = next.parentElement ?? hostOf(next)) {
    yield next;
  }
}

/** As `lineage`, but as rendered: slotted content lies within its slot. */
export function* renderedLineage(element: Element): Generator<Element> {
  let next: Element | undefined = element;
  for (; next; next = renderedParent(next)) yield next;
}

export function renderedParent(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? hostOf(element);
}

/** An element's children as they are laid out: those of its shadow root, or those in its slot. */
export function renderedChildren(element: Element): Node[] {
  const children = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  if (children.length > 0) return children;
  // Several times as fast as a loop over `childNodes`.
  for (let next = (element.shadowRoot ?? element).firstChild; next; next = next.nextSibling)
    children.push(next);
  return children;
}

/** All that is laid out inside an element, in order. */
export function renderedDescendants(element: Element, found: Element[] = []): Element[] {
  for (const child of renderedChildren(element)) {
    if (!(child instanceof Element)) continue;
    found.push(child);
    renderedDescendants(child, found);
  }
  return found;
}

/** As `closest`, but through slots and shadow roots. */
export function closestRendered(element: Element, selector: string): Element | undefined {
  for (const above of renderedLineage(element)) if (above.matches(selector)) return above;
  return undefined;
}

/** As `querySelectorAll`, but through slots and shadow roots. */
export function queryRendered(element: Element, selector: string): Element[] {
  return renderedDescendants(element).filter((each) => each.matches(selector));
}

/** Whether it is one of these elements, or is laid out inside one. */
export function isInside(element: Element | undefined, roots: Element[]): boolean {
  return (
    element !== undefined && (roots.includes(element) || isInside(renderedParent(element), roots))
  );
}

/** What a click at this point of the window would hit. */
export function elementAt(x: number, y: number): Element | undefined {
  let hit = document.elementFromPoint(x, y) ?? undefined;
  while (hit?.shadowRoot) {
    const inner = hit.shadowRoot.elementFromPoint(x, y);
    if (!inner || inner === hit) break;
    hit = inner;
  }
  return hit;
}

/** The first words in an element's own markup. IDs rest on this; `renderedText` is what people get. */
export function leadingText(element: Element, length: number): string {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let text = "";
  while (text.length < length && walker.nextNode()) {
    if (walker.currentNode.parentElement?.matches("script, style, noscript")) continue;
    const words = (walker.currentNode.nodeValue ?? "").trimStart().slice(0, length * 4);
    text = `${text} ${words}`.replace(/\s+/g, " ").trim();
  }
  return text.slice(0, length).toWellFormed().trim();
}

/** Whether it starts earlier in the markup than the other. */
export function precedes(element: Element, other: Element): boolean {
  return Boolean(element.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);
}
