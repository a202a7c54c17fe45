// From the weakest to the strongest: with a box, rendered, visible, in sight, in view.
import { type Box, boxOf, intersection, overlap } from "./box.ts";
import { Clipping } from "./clipping.page.ts";
import { closestRendered, queryDeep, renderedLineage } from "./traversal.page.ts";

/** It is laid out, though `visibility` may hide it. */
export function hasBox(element: Element): boolean {
  return element.checkVisibility();
}

/** It has no box, or Chrome has put off drawing it until it comes near the window. */
export function isUndrawn(element: Element): boolean {
  return !element.checkVisibility({ contentVisibilityAuto: true });
}

/** Rendered in a box of its own. Unlike `isRendered`, it computes no styles for what is hidden. */
export function hasRenderedBox(element: Element): boolean {
  return element.checkVisibility({ visibilityProperty: true });
}

/** Neither `display`, `visibility` nor a closed `<details>` hides it. */
export function isRendered(element: Element): boolean {
  if (hasRenderedBox(element)) return true;
  // Such an element has no box of its own, but its content has.
  const { display, visibility } = getComputedStyle(element);
  const [, parent] = renderedLineage(element);
  return display === "contents" && visibility === "visible" && !!parent && isRendered(parent);
}

/** Rendered, not transparent, and larger than a dot. */
export function isVisible(element: Element): boolean {
  return visibleBoxOf(element) !== undefined;
}

/** Visible, and neither clipped away nor moved off the page. A person may have to scroll to it. */
export function isInSight(element: Element, clipping = new Clipping("reachable")): boolean {
  const box = visibleBoxOf(element);
  if (!box) return false;
  const shown = intersection(box, clipping.areaAround(element));
  if (!overlap(shown, clipping.areaInside(element))) return false;
  // Scrolling can reach all that lies to the right and below, but it does not move what is fixed.
  if (overlap(shown, clipping.window)) return true;
  const anchor = anchorOf(element, clipping);
  if (anchor !== "page") return anchor === "scroller";
  const [left, top] = [box.x + scrollX, box.y + scrollY];
  const isRightToLeft = getComputedStyle(document.body ?? element).direction === "rtl";
  const isBeside = isRightToLeft ? left >= clipping.window.width : left + box.width <= 0;
  return !isBeside && top + box.height > 0;
}

/** Visible, and at least partly in the window as it is scrolled now. Something may cover it. */
export function isInView(element: Element, clipping = new Clipping()): boolean {
  if (!isVisible(element)) return false;
  const shown = intersection(element.getBoundingClientRect(), clipping.areaInside(element));
  return overlap(shown, windowBox());
}

/** By the attribute, by CSS, or because a modal dialog is open elsewhere. */
export function isInert(element: Element): boolean {
  if (getComputedStyle(element).getPropertyValue("interactivity") === "inert") return true;
  // A modal dialog escapes the inertness of its ancestors.
  const barrier = closestRendered(element, "[inert], dialog:modal");
  return barrier ? barrier.matches("[inert]") : hasModalDialog();
}

/** A screen reader meets it, whether or not it can be seen. */
export function isExposed(element: Element): boolean {
  return isRendered(element) && !isAriaHidden(element) && !isInert(element);
}

export function isAriaHidden(element: Element): boolean {
  return closestRendered(element, "[aria-hidden=true]") !== undefined;
}

export function windowBox(): Box {
  return { x: 0, y: 0, width: innerWidth, height: innerHeight };
}

/** A plain copy, since each read from a DOMRect is a call into the browser. */
function visibleBoxOf(element: Element): Box | undefined {
  if (!element.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
    return undefined;
  const box = boxOf(element.getBoundingClientRect());
  return box.width > 1 && box.height > 1 ? box : undefined;
}

type Anchor = "scroller" | "window" | "page";
const anchors = new WeakMap<Clipping, Map<Element, Anchor>>();

/** What an element moves with. The answers last as long as the clipping does. */
function anchorOf(element: Element, clipping: Clipping): Anchor {
  const known = anchors.get(clipping) ?? new Map<Element, Anchor>();
  anchors.set(clipping, known);
  let anchor = known.get(element);
  if (!anchor) {
    const [, parent] = renderedLineage(element);
    anchor = parent ? anchorOf(parent, clipping) : "page";
    if (scrollsItself(element)) anchor = "scroller";
    else if (anchor === "page" && getComputedStyle(element).position === "fixed") anchor = "window";
    known.set(element, anchor);
  }
  return anchor;
}

/** It is in the window, and its content can be scrolled into it. */
function scrollsItself(element: Element): boolean {
  if (element.matches("html") || !/auto|scroll/.test(getComputedStyle(element).overflow))
    return false;
  const overflows =
    element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth;
  return overflows && overlap(element.getBoundingClientRect(), windowBox());
}

let modalIsOpen: boolean | undefined;

/** The search is slow, so its answer is kept until the running script ends. */
export function hasModalDialog(): boolean {
  if (modalIsOpen === undefined) {
    modalIsOpen = queryDeep("dialog:modal").length > 0;
    queueMicrotask(() => {
      modalIsOpen = undefined;
    });
  }
  return modalIsOpen;
}
