import type { Ref } from "../../browser/dom/refs.page.ts";
import { groupBy } from "../../model/group.ts";
import { defineRule, type Rule } from "../../rules/define-rule.ts";

/** Text that a box hides, in part or in whole. */
export interface CutText {
  ref: Ref;
  box: Ref;
  tag: string;
  side: "bottom" | "side";
  /** The edge runs through letters, and not between two lines. */
  sliced: boolean;
  /** The box is no higher than one line. */
  oneLine: boolean;
  wasCutAtRest: boolean;
}

export interface TooWide {
  ref: Ref;
  /** The window's. */
  width: number;
  /** How far past the visible edge its content reaches, in pixels. */
  excess: number;
}

export const clippedBySpacing: Rule<CutText[]> = defineRule(
  "reflow",
  "text-spacing-clipped",
  (cuts: CutText[], { fail }) =>
    firstInEachBox(cuts.filter(({ wasCutAtRest }) => !wasCutAtRest)).map(({ ref, side, tag }) =>
      fail(ref, "cut", { side, tag }),
    ),
);

export const clippedByZoom: Rule<CutText[]> = defineRule(
  "reflow",
  "zoom-text-clipped",
  (cuts: CutText[], { fail }) =>
    firstInEachBox(cuts.filter(isLostByZoom)).map(({ ref, side, tag }) =>
      fail(ref, "cut", { side, tag }),
    ),
);

export const scrollsSideways: Rule<TooWide[]> = defineRule(
  "reflow",
  "reflow",
  (all: TooWide[], { fail }) =>
    all.map(({ ref, width, excess }) =>
      fail(ref, "tooWide", { width, excess: Math.round(excess) }),
    ),
);

/** A cut between lines counts as deliberate if it is there at any size, or leaves exactly one line. */
export function isLostByZoom({ sliced, wasCutAtRest, oneLine }: CutText): boolean {
  return sliced || !(wasCutAtRest || oneLine);
}

/** One fix serves a whole box, so each is reported once. */
function firstInEachBox(cuts: CutText[]): CutText[] {
  return [...groupBy(cuts, ({ box }) => box).values()].map(([first]) => first);
}
