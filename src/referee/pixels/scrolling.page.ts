import { type Box, intersection, type Point } from "../../browser/dom/box.ts";
import { containerOf, hasOwnOverflow } from "../../browser/dom/clipping.page.ts";
import { readColour } from "../../browser/dom/css-colour.page.ts";
import { isPinned } from "../../browser/dom/dialogs.page.ts";
import { isInside, renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import { windowBox } from "../../browser/dom/visible.page.ts";

const MARGIN = 16;
/** Anything fixed that is taller than this part of the window cannot be scrolled clear of. */
const TALLEST_BAR = 0.6;

export type Alignment = "start" | "centre";

/** Scrolls a box inside an element into view, but only as a person could. */
export function scrollToBox(element: Element, boxNow: () => Box, alignment: Alignment): void {
  let last = element;
  for (let each: Element | undefined = element; each; each = containerOf(each)) {
    last = each;
    const { overflowX, overflowY } = getComputedStyle(each);
    const [across, down] = [overflowX, overflowY].map((way) => /auto|scroll/.test(way));
    if (!(across || down) || !hasOwnOverflow(each)) continue;
    const { left, top } = distanceTo(boxNow(), each.getBoundingClientRect(), alignment);
    each.scrollBy({ left: across ? left : 0, top: down ? top : 0, behavior: "instant" });
  }
  if (getComputedStyle(last).position === "fixed") return;
  scrollBy({ ...distanceTo(boxNow(), areaClearOfBars(), alignment), behavior: "instant" });
}

/** The window, without any bar that is fixed to its top or bottom. */
export function areaClearOfBars(): Box {
  const barAt = (y: number): DOMRect | undefined =>
    barAround(document.elementFromPoint(innerWidth / 2, y))?.getBoundingClientRect();
  const y = barAt(2)?.bottom ?? 0;
  const bottom = barAt(innerHeight - 2)?.top ?? innerHeight;
  return bottom - y > innerHeight / 3 ? { ...windowBox(), y, height: bottom - y } : windowBox();
}

/** What lies over the element at that point, from the top down, as far as a pointer can tell. */
export function coversOf(element: Element, { x, y }: Point): Element[] {
  const root = rootOf(element);
  const isOwn = (each: Element | null): boolean => !each || isInside(element, [each]);
  // Asking for the whole stack is slower, and most text has nothing over it.
  if (isOwn(root.elementFromPoint(x, y))) return [];
  const stack = root.elementsFromPoint(x, y);
  const own = stack.findIndex(isOwn);
  return own < 0 ? stack : stack.slice(0, own);
}

/** Whether the cover paints a solid colour over all of a box. */
export function hidesWhole(cover: Element, box: Box): boolean {
  const { width, height } = intersection(box, cover.getBoundingClientRect());
  return (
    readColour(getComputedStyle(cover).backgroundColor).alpha === 1 &&
    [...renderedLineage(cover)].every((each) => getComputedStyle(each).opacity === "1") &&
    width >= box.width - 1 &&
    height >= box.height - 1
  );
}

/** Whether the cover is part of a fixed or sticky bar, and the element is not. */
export function isUnderBar(element: Element, cover: Element): boolean {
  const bar = barAround(cover);
  return bar !== undefined && ![...renderedLineage(element)].includes(bar);
}

function barAround(element: Element | null): Element | undefined {
  return [...(element ? renderedLineage(element) : [])].find(
    (each) => isPinned(each) && each.getBoundingClientRect().height < innerHeight * TALLEST_BAR,
  );
}

function distanceTo(box: Box, view: Box, alignment: Alignment): { left: number; top: number } {
  const room = Math.max(0, view.height - box.height);
  const margin = alignment === "start" ? Math.min(MARGIN, room / 2) : room / 2;
  const seen = intersection({ ...box, y: view.y }, view).width;
  const isInView = seen >= Math.min(box.width, MARGIN);
  return { left: isInView ? 0 : box.x - view.x - MARGIN, top: box.y - view.y - margin };
}
