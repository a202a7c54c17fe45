export type Root = Document | ShadowRoot;

/** The document and every open shadow root in it. */
export function* allRoots(root: Root = document): Generator<Root> {
  yield root;
  for (const element of root.querySelectorAll("*")) {
    if (element.shadowRoot) yield* allRoots(element.shadowRoot);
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
  for (; next; next = next.assignedSlot ?? next.parentElement ?? hostOf(next)) yield next;
}

export function isVisible(element: Element): boolean {
  if (!element.checkVisibility({ visibilityProperty: true, opacityProperty: true })) return false;
  const { width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1;
}

/** The first words inside an element, without reading the rest of it. */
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
