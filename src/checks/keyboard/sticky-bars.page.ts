import { isPinned } from "../../browser/dom/dialogs.page.ts";
import { elementAt, renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";

/** The fixed or sticky element that hides all of this one, if there is one. */
export function barOver(element: Element): Element | undefined {
  return layerOver(element, isPinned);
}

/** A pop-up that an earlier tab stop opened counts too. What a styled checkbox draws on itself does not. */
export function isCovered(element: Element): boolean {
  const isPopUp = (each: Element): boolean =>
    getComputedStyle(each).position === "absolute" && !element.parentElement?.contains(each);
  return layerOver(element, (each) => isPinned(each) || isPopUp(each)) !== undefined;
}

function layerOver(element: Element, isLayer: (each: Element) => boolean): Element | undefined {
  const box = element.getBoundingClientRect();
  if (box.width <= 1 || box.height <= 1) return undefined;
  const left = Math.max(box.left, 0) + 1;
  const right = Math.min(box.right, innerWidth) - 1;
  const top = Math.max(box.top, 0) + 1;
  const bottom = Math.min(box.bottom, innerHeight) - 1;
  if (left > right || top > bottom) return undefined;

  const bar = layerAt(element, isLayer, (left + right) / 2, (top + bottom) / 2);
  const coversCorners = (): boolean =>
    [left, right].every((x) => [top, bottom].every((y) => layerAt(element, isLayer, x, y) === bar));
  return bar && coversCorners() ? bar : undefined;
}

/** Whether something stays at the top of the window while the page scrolls beneath it. */
export function hasTopBar(): boolean {
  if (scrollY === 0) return false;
  const hit = elementAt(innerWidth / 2, 20);
  return hit !== undefined && [...renderedLineage(hit)].some(isPinned);
}

function layerAt(
  element: Element,
  isLayer: (each: Element) => boolean,
  x: number,
  y: number,
): Element | undefined {
  const root = rootOf(element);
  if (element.contains(root.elementFromPoint(x, y))) return undefined;
  const stack = root.elementsFromPoint(x, y);
  // If it is not in the stack, it is clipped or inert, and not merely covered.
  const above = stack.slice(0, Math.max(0, stack.indexOf(element)));
  const own = [...renderedLineage(element)];
  for (const layer of above.filter(isOpaque)) {
    const apart = [...renderedLineage(layer)].filter((each) => !own.includes(each));
    const bar = apart.findLast(isLayer);
    if (bar && apart.every((each) => getComputedStyle(each).opacity === "1")) return bar;
  }
  return undefined;
}

/** Chrome writes an alpha into a computed colour only if it is below 1. */
function isOpaque(element: Element): boolean {
  return !/^rgba|\//.test(getComputedStyle(element).backgroundColor);
}
