import { centreOf, overlap, type Point } from "../../browser/dom/box.ts";
import { tabStops, tabStopsIn } from "../../browser/dom/focus.page.ts";
import { referredBy } from "../../browser/dom/name.page.ts";
import { LEAVES_PAGE } from "../../browser/dom/roles.page.ts";
import {
  closestRendered,
  isInside,
  queryRendered,
  renderedLineage,
} from "../../browser/dom/traversal.page.ts";
import { snapshot } from "../../browser/input/snapshot.page.ts";
import type { Records } from "./records.ts";

const ITEM = "[role^=menuitem], [role=option], [role=treeitem]";
/** How far inside its edge the pointer stops. */
const MARGIN = 8;

export interface Popup extends Pick<Records["hoverByKeys"], "links"> {
  covers: boolean;
  isInputError: boolean;
  /** Just inside it, near to where the pointer is. */
  point?: Point;
}

/** What hover or focus on a trigger has brought out. */
export function describePopup(roots: Element[], trigger: Element, pointer: Point): Popup {
  const isInputError =
    trigger.matches("[aria-invalid=true], :user-invalid") ||
    referredBy(trigger, "aria-errormessage").some((error) => isInside(error, roots));
  const links = otherWayToLinks(roots, trigger);
  return {
    covers: coversContent(roots, trigger),
    isInputError,
    links,
    point: pointInside(roots, pointer),
  };
}

/** Whether what has appeared offers choices, none of which Tab reaches. */
export function needsArrowKeys(roots: Element[]): boolean {
  const items = roots
    .flatMap((root) => [root, ...queryRendered(root, ITEM)])
    .filter((each) => each.matches(ITEM));
  return items.length > 1 && !tabStopsIn(roots).some((stop) => closestRendered(stop, ITEM));
}

function coversContent(roots: Element[], trigger: Element): boolean {
  const isLayered = (root: Element): boolean =>
    [...renderedLineage(root)]
      .slice(0, 2)
      .some((each) => /absolute|fixed/.test(getComputedStyle(each).position));
  const boxes = roots.filter(isLayered).map((root) => root.getBoundingClientRect());
  const isCovered = (box: DOMRect): boolean => boxes.some((over) => overlap(box, over));
  return [...snapshot().shown].some(([element, text]) => {
    if (!text && !element.matches("img, input, select, textarea")) return false;
    if (!isCovered(element.getBoundingClientRect()) || isInside(element, [...roots, trigger]))
      return false;
    const range = new Range();
    range.selectNodeContents(element);
    return !text || [...range.getClientRects()].some(isCovered);
  });
}

/** A submenu need not open by keyboard if its links can be had in another way. */
function otherWayToLinks(roots: Element[], trigger: Element): Popup["links"] {
  const stops = tabStopsIn(roots);
  if (stops.length === 0 || !stops.every((stop) => stop.matches(LEAVES_PAGE))) return undefined;
  const addressOf = (link: Element): string => (link as HTMLAnchorElement).href;
  const others = tabStops().filter((stop) => stop.matches(LEAVES_PAGE) && !stops.includes(stop));
  const elsewhere = new Set(others.map(addressOf));
  if (stops.every((link) => elsewhere.has(addressOf(link)))) return "on the page";
  const isLink = others.some((link) => link.contains(trigger) || trigger.contains(link));
  return isLink ? "perhaps behind its link" : undefined;
}

function pointInside(roots: Element[], from: Point): Point | undefined {
  const [box] = roots
    .map((root) => root.getBoundingClientRect())
    .sort((a, b) => b.width * b.height - a.width * a.height);
  if (!box) return undefined;
  const near = (axis: keyof Point, size: number): number => {
    const [middle, reach] = [centreOf(box)[axis], Math.max(0, size / 2 - MARGIN)];
    return Math.max(middle - reach, Math.min(middle + reach, from[axis]));
  };
  const [x, y] = [near("x", box.width), near("y", box.height)];
  return x > 0 && y > 0 && x < innerWidth && y < innerHeight ? { x, y } : undefined;
}
