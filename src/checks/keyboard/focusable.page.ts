import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { isEdge } from "./edges.page.ts";

export type Focusable = HTMLElement | SVGElement;

/** Whatever can take focus, or could if it were enabled. */
export const FOCUSABLE = `a[*|href], area[href], button, input:not([type=hidden]), select, textarea,
  summary, iframe, frame, object, embed, audio[controls], video[controls], [tabindex],
  [contenteditable]:not([contenteditable=false])`;

/** The element with focus, through open shadow roots. With none, Chrome names the body or frameset. */
export function focusedElement(): Focusable | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  if (!element || isEdge(element) || element.matches("html, body:read-only, frameset")) {
    return undefined;
  }
  return element as Focusable;
}

/** An estimate: only pressing Tab can tell for sure. */
export function likelyTabStops(): Element[] {
  return queryDeep(FOCUSABLE).filter(
    (element) =>
      !isEdge(element) &&
      !element.matches("[tabindex^='-'], :disabled, [inert] *") &&
      element.checkVisibility({ visibilityProperty: true }),
  );
}

/** Focus may be moving among parts of it that we cannot see. */
export function hasHiddenTabStops(element: Element): boolean {
  const isClosedComponent = element.localName.includes("-") && !element.matches(FOCUSABLE);
  return isClosedComponent || element.matches("iframe, frame, object, embed, audio, video");
}
