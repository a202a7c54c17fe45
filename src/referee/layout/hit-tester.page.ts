import {
  type Box,
  centreOf,
  distanceBetween,
  inset,
  nearestIn,
  type Point,
} from "../../browser/dom/box.ts";
import { isPinned } from "../../browser/dom/dialogs.page.ts";
import { labelsFor } from "../../browser/dom/fields.page.ts";
import { CONTROL, isDisabled } from "../../browser/dom/roles.page.ts";
import {
  closestRendered,
  elementAt,
  isInside,
  renderedLineage,
  rootOf,
} from "../../browser/dom/traversal.page.ts";

/** No rule asks for a larger target, so the search for an edge ends this far outside the box. */
const REACH = 48;
const MOST_BOXES = 6;

/** Asks Chrome where clicks land around one target. It is valid until something scrolls. */
export class HitTester {
  private readonly subject: Element;
  private readonly isSubjectPinned: boolean;

  constructor(subject: Element) {
    this.subject = subject;
    this.isSubjectPinned = liesInBar(subject);
  }

  /** What a click at this point would operate. */
  targetAt({ x, y }: Point): Element | undefined {
    let hit = elementAt(x, y);
    if (isInside(hit, [this.subject])) return this.subject;
    if (hit && liesInBar(hit) !== this.isSubjectPinned) {
      // A bar and the page slide past each other, so they meet only at some scroll positions.
      if (this.isSubjectPinned) return undefined;
      hit = rootOf(this.subject)
        .elementsFromPoint(x, y)
        .find((each) => !liesInBar(each));
    }
    const operated = hit && closestRendered(hit, `${CONTROL}, label`);
    const target = operated instanceof HTMLLabelElement ? operated.control : operated;
    return target && !isDisabled(target) ? target : undefined;
  }

  /** The largest box that clicks reach, on the element, its children or its labels. Null if none does. */
  areaOf(target: Element): Box | null {
    let largest: Box | null = null;
    for (const box of boxesOf(target)) {
      const start = pointsIn(box).find((point) => this.targetAt(point) === target);
      const area: Box | undefined = start && this.areaAround(start, box, target);
      if (area && sideOf(area) > sideOf(largest)) largest = area;
    }
    return largest;
  }

  /** To the nearest part of a target's boxes that takes clicks. */
  distanceTo(target: Element, from: Point): number {
    const distances = boxesOf(target)
      .filter((box) => this.targetAt(nearestIn(inset(box, 1), from)) === target)
      .map((box) => distanceBetween(from, nearestIn(box, from)));
    return Math.min(...distances);
  }

  private areaAround({ x, y }: Point, box: Box, target: Element): Box {
    const reach = (across: number, down: number, toEdge: number): number =>
      lastHit(
        (far) => this.targetAt({ x: x + across * far, y: y + down * far }) === target,
        toEdge,
      );
    const [left, right] = [reach(-1, 0, x - box.x), reach(1, 0, box.x + box.width - x)];
    const [up, down] = [reach(0, -1, y - box.y), reach(0, 1, box.y + box.height - y)];
    return { x: x - left, y: y - up, width: left + right, height: up + down };
  }
}

/** How far clicks land along a line. They usually stop at the edge of the box, so that is tried first. */
function lastHit(hitsAt: (distance: number) => boolean, toEdge: number): number {
  const reachesEdge = hitsAt(Math.max(0, toEdge - 1));
  if (reachesEdge && !hitsAt(toEdge + 1)) return toEdge;
  let [hit, miss] = reachesEdge ? [toEdge + 1, toEdge + REACH] : [0, toEdge];
  while (miss - hit > 0.5) {
    const middle = (hit + miss) / 2;
    if (hitsAt(middle)) hit = middle;
    else miss = middle;
  }
  return miss;
}

function boxesOf(target: Element): Box[] {
  const own = target.getBoundingClientRect();
  const sticksOut = (child: Element): boolean => {
    const { width, height } = child.getBoundingClientRect();
    return width > own.width || height > own.height;
  };
  const parts = [target, ...labelsFor(target), ...[...target.children].filter(sticksOut)];
  return parts.flatMap((part) => [...part.getClientRects()]).slice(0, MOST_BOXES);
}

/** Something may cover the centre. */
function pointsIn(box: Box): Point[] {
  const corners = [0.15, 0.85].flatMap((across) =>
    [0.15, 0.85].map((down) => ({ x: box.x + box.width * across, y: box.y + box.height * down })),
  );
  return [centreOf(box), ...corners];
}

function liesInBar(element: Element): boolean {
  return [...renderedLineage(element)].some(isPinned);
}

function sideOf(box: Box | null): number {
  return box ? Math.min(box.width, box.height) : 0;
}
