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

export const clippedBySpacing = clippingRule("text-spacing-clipped", isLostBySpacing);
export const clippedByZoom = clippingRule("zoom-text-clipped", isLostByZoom);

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

export function isLostBySpacing({ wasCutAtRest }: CutText): boolean {
  return !wasCutAtRest;
}

/** One fix serves a whole box, so each is reported once. */
function clippingRule(
  id: "text-spacing-clipped" | "zoom-text-clipped",
  isLost: (cut: CutText) => boolean,
): Rule<CutText[]> {
  return defineRule("reflow", id, (cuts: CutText[], { fail }) =>
    [...groupBy(cuts.filter(isLost), ({ box }) => box).values()].map(([{ ref, side, tag }]) =>
      fail(ref, "cut", { side, tag }),
    ),
  );
}
