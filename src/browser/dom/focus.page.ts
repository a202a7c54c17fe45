import { queryRendered, renderedDescendants } from "./traversal.page.ts";
import { isInert, isRendered } from "./visible.page.ts";

export type Focusable = HTMLElement | SVGElement;

export const NATIVELY_FOCUSABLE = `a[*|href], area[href], button, input:not([type=hidden]), select,
  textarea, summary, iframe, frame, object, embed, audio[controls], video[controls],
  [contenteditable]:not([contenteditable=false])`;
/** Whatever can take focus, or could if it were enabled and rendered. */
export const FOCUSABLE = `[tabindex], ${NATIVELY_FOCUSABLE}`;

export function canTakeFocus(element: Element): element is Focusable {
  if (!element.matches(FOCUSABLE) || element.matches(":disabled")) return false;
  // An area has no box of its own.
  return (element.matches("area") || isRendered(element)) && !isInert(element);
}

export function isTabStop(element: Element): element is Focusable {
  return !element.matches("[tabindex^='-']") && canTakeFocus(element);
}

/** In the order of the markup as it is rendered. An estimate: only pressing Tab can tell for sure. */
export function tabStops(within: Element = document.documentElement): Focusable[] {
  return renderedDescendants(within).filter(isTabStop);
}

export function holdsFocusable(element: Element): boolean {
  return queryRendered(element, FOCUSABLE).length > 0;
}

/** The element with focus, through open shadow roots. With none, Chrome names the body or frameset. */
export function focusedElement(): Focusable | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  if (!element || element.matches("html, body:read-only, frameset")) return undefined;
  return element as Focusable;
}

/** Focus may be moving among parts of it that we cannot see. */
export function hasHiddenTabStops(element: Element): boolean {
  const isClosedComponent = element.localName.includes("-") && !element.matches(FOCUSABLE);
  return isClosedComponent || element.matches("iframe, frame, object, embed, audio, video");
}

/** Those of several parts of the page, and the parts themselves. */
export function tabStopsIn(roots: Element[]): Element[] {
  return [...new Set(roots.flatMap((root) => [...[root].filter(isTabStop), ...tabStops(root)]))];
}
