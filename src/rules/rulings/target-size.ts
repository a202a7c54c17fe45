import { type Box, centreOf, distanceBetween } from "../../browser/dom/box.ts";
import { fail, pass, type Ruling } from "./ruling.ts";

const MINIMUM = 24;
const ENHANCED = 44;
/** Layout gives fractions of a pixel, which nobody can aim at. */
const ROUNDING = 0.5;

/** Where clicks land on a control: on its children, its pseudo-elements and its labels too. */
export interface Target {
  /** If it is exempt whatever its size, nothing is measured. */
  exempt?: "browserSized" | "inSentence";
  /** Null if no click lands on it. */
  area: Box | null;
  /** The shorter side of the largest other link to the same address. */
  equivalent: number;
  neighbours: Neighbour[];
}

export interface Neighbour {
  area: Box;
  /** From the target's centre to the nearest point at which a click lands on this one. */
  distance: number;
  /** It holds the target, so a click on either may do the same. */
  isAround: boolean;
}

/** WCAG 2.5.8: a square of 24 pixels, or a circle of 24 that meets no other target or its circle. */
export function judgeTarget(target: Target): Ruling | undefined {
  const { area, neighbours } = target;
  const bySize = judgeSize(target, MINIMUM);
  if (bySize || !area) return bySize;
  const isTooClose = (other: Neighbour): boolean =>
    other.distance < MINIMUM / 2 - ROUNDING ||
    (!holds(other.area, MINIMUM) &&
      distanceBetween(centreOf(area), centreOf(other.area)) < MINIMUM - ROUNDING);
  const close = neighbours.filter(isTooClose);
  if (close.length === 0) return pass("spacedTarget");
  const distances = close.filter(({ isAround }) => !isAround).map(({ distance }) => distance);
  if (distances.length === 0) return undefined;
  return fail("crowdedTarget", {
    width: Math.round(area.width),
    height: Math.round(area.height),
    distance: Math.round(Math.min(...distances)),
  });
}

/** WCAG 2.5.5 makes no allowance for spacing. */
export function judgeEnhancedTarget(target: Target): Ruling | undefined {
  return judgeSize(target, ENHANCED);
}

function judgeSize({ exempt, area, equivalent }: Target, size: number): Ruling | undefined {
  if (exempt) return pass(exempt);
  if (!area) return pass("noTarget");
  if (holds(area, size)) return pass("largeTarget", { size });
  return equivalent >= size ? pass("largeEquivalent", { size }) : undefined;
}

function holds({ width, height }: Box, size: number): boolean {
  return Math.min(width, height) > size - ROUNDING;
}
