import { centreOf, intersection, type Point } from "../dom/box.ts";
import { elementAt, isInside } from "../dom/traversal.page.ts";
import { windowBox } from "../dom/visible.page.ts";

/** Where a pointer can hit an element. Null if it is covered. */
export function pointAt(element: Element): Point | null {
  const { top, bottom } = element.getBoundingClientRect();
  const find = (): Point | undefined =>
    [...element.getClientRects()]
      .map((box) => centreOf(intersection(box, windowBox())))
      .find(({ x, y }) => isInside(elementAt(x, y), [element]));
  if (top < 0 || bottom > innerHeight || !find()) centre(element);
  const point = find();
  const { offsetLeft = 0, offsetTop = 0 } = visualViewport ?? {};
  return point ? { x: point.x - offsetLeft, y: point.y - offsetTop } : null;
}

/** As a screenshot does, so that taking one scrolls nothing away from under the pointer. */
export function centre(element: Element): void {
  element.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
}
