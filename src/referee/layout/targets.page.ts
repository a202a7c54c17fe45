import {
  type Box,
  boxOf,
  centreOf,
  distanceBetween,
  inset,
  nearestIn,
  overlap,
  type Point,
} from "../../browser/dom/box.ts";
import { Clipping } from "../../browser/dom/clipping.page.ts";
import { CONTROL, FIELD, isDisabled } from "../../browser/dom/roles.page.ts";
import { rememberScrolling } from "../../browser/dom/scroll-positions.page.ts";
import { isInside, queryDeep } from "../../browser/dom/traversal.page.ts";
import { isInSight } from "../../browser/dom/visible.page.ts";
import type { Neighbour, Target } from "../../rules/rulings/target-size.ts";
import { HitTester } from "./hit-tester.page.ts";
import { plainTextBeside } from "./inline-text.page.ts";
import type { Links } from "./navigation.page.ts";

/** A smaller box needs a closer look, and so does every target within this distance of its centre. */
const SMALL = 24;
/** The size that Chrome gives a checkbox or a radio button. */
const NATIVE_SIDE = 13;
/** Neighbours are looked up by bands of this height, since a page may have thousands of links. */
const ROW = 200;
const POINTS_ON_CIRCLE = 12;

/** The pointer targets of the document. It is valid until the page changes. */
export class Targets {
  restoreScrolling: (() => void) | undefined;
  private readonly links: Links;
  /** As they lay before anything was scrolled. */
  private boxes: Map<Element, Box> | undefined;
  private rows: Map<number, { element: Element; box: Box }[]> | undefined;

  constructor(links: Links) {
    this.links = links;
  }

  /** Those whose boxes are small, and close to another's. Clicks may land elsewhere than the box. */
  findCrowded(): Element[] {
    return [...this.allBoxes()]
      .filter(([, box]) => isSmall(box))
      .filter(([target, box]) => this.near(target).some((other) => isCrowding(other.box, box)))
      .map(([target]) => target)
      .filter((target) => !exemptionOf(target));
  }

  describe(target: Element): Target {
    const nothing = { area: null, equivalent: 0, neighbours: [] };
    const exempt = exemptionOf(target);
    if (exempt) return { ...nothing, exempt };
    const near = this.near(target).map(({ element }) => element);
    const twins = this.links.twinsOf(target).filter((twin) => this.allBoxes().has(twin));
    // A link that wraps is only as tall as one of its lines.
    const equivalent = Math.max(
      0,
      ...twins.flatMap((twin) => [...twin.getClientRects()].map(shorterSide)),
    );
    if (!this.scrollTo(target)) return nothing;
    const tester = new HitTester(target);
    const area = tester.areaOf(target);
    const neighbours =
      area && isSmall(area) ? neighboursOf(target, centreOf(area), near, tester) : [];
    return { area, equivalent, neighbours };
  }

  private allBoxes(): Map<Element, Box> {
    const clipping = new Clipping("reachable");
    this.boxes ??= new Map(
      queryDeep(CONTROL)
        .filter((each) => isInSight(each, clipping) && !isDisabled(each))
        .map((each) => [each, boxOf(each.getBoundingClientRect())]),
    );
    return this.boxes;
  }

  private near(target: Element): { element: Element; box: Box }[] {
    this.rows ??= Map.groupBy(
      [...this.allBoxes()].flatMap(([element, box]) =>
        rowsNear(box).map((row) => ({ row, element, box })),
      ),
      ({ row }) => row,
    );
    const centre = centreOf(this.allBoxes().get(target) ?? target.getBoundingClientRect());
    return (this.rows.get(Math.floor(centre.y / ROW)) ?? []).filter(
      ({ element, box }) =>
        element !== target && distanceBetween(centre, nearestIn(box, centre)) < SMALL,
    );
  }

  /** Chrome tests clicks only in the window. False if no person could scroll to it. */
  private scrollTo(target: Element): boolean {
    const around = inset(target.getBoundingClientRect(), -1);
    if (!overlap(around, new Clipping("reachable").areaAround(target))) return false;
    this.restoreScrolling ??= rememberScrolling();
    target.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
    return true;
  }
}

function exemptionOf(target: Element): Target["exempt"] {
  const { width, height } = target.getBoundingClientRect();
  const isNative =
    target.matches("input:is([type=checkbox], [type=radio])") &&
    getComputedStyle(target).appearance !== "none" &&
    [width, height].every((side) => Math.abs(side - NATIVE_SIDE) < 0.5);
  if (isNative || target.matches("option, optgroup")) return "browserSized";
  return !target.matches(FIELD) && plainTextBeside(target).length > 0 ? "inSentence" : undefined;
}

/** Another target may reach the circle with its box, or with a label or a pseudo-element. */
function neighboursOf(
  target: Element,
  centre: Point,
  near: Element[],
  tester: HitTester,
): Neighbour[] {
  const onCircle = Array.from({ length: POINTS_ON_CIRCLE }, (_, step) => {
    const [angle, radius] = [(2 * Math.PI * step) / POINTS_ON_CIRCLE, SMALL / 2 - 1.5];
    return { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) };
  });
  const touched = Map.groupBy(onCircle, (point) => tester.targetAt(point));
  return [...new Set([...near, ...touched.keys()])].flatMap((other) => {
    const area = other && other !== target && tester.areaOf(other);
    if (!area) return [];
    const distances = [
      tester.distanceTo(other, centre),
      ...(touched.get(other) ?? []).map((point) => distanceBetween(centre, point)),
    ];
    return { area, distance: Math.min(...distances, SMALL), isAround: isInside(target, [other]) };
  });
}

function rowsNear({ y, height }: Box): number[] {
  const [first, last] = [Math.floor((y - SMALL) / ROW), Math.floor((y + height + SMALL) / ROW)];
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

function isCrowding(other: Box, box: Box): boolean {
  const centre = centreOf(box);
  if (distanceBetween(centre, nearestIn(other, centre)) < SMALL / 2) return true;
  return isSmall(other) && distanceBetween(centre, centreOf(other)) < SMALL;
}

function isSmall(box: Box): boolean {
  return shorterSide(box) < SMALL;
}

function shorterSide({ width, height }: Box): number {
  return Math.min(width, height);
}
