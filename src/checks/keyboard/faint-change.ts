import type { Bitmap } from "../../browser/display/bitmap.ts";
import type { Reading } from "../../model/colour.ts";
import { contrastOf, differenceOf } from "../../model/colour.ts";

export const RATIO = 3;
/** Fewer pixels than this are no indicator, whether faint or strong. */
const FEWEST_PIXELS = 12;

/** The strongest part of a change. `foreground` is its colour with focus, and `background` without. */
export interface FaintChange extends Reading {
  /** It is drawn on the colour beside it, as a ring is. Otherwise a shape only changes its colour. */
  isNewShape: boolean;
}

/** Undefined if the change is strong enough, or too small to measure. */
export function faintChange(before: Bitmap, after: Bitmap): FaintChange | undefined {
  const changes: FaintChange[] = [];
  let strong = 0;
  for (let y = 0; y < after.height; y++) {
    if (after.hasSameRow(before, y)) continue;
    let beside: number | undefined;
    for (let x = 0; x < after.width; x++) {
      const [background, foreground] = [before.at(x, y), after.at(x, y)];
      if (differenceOf(background, foreground) <= 1) continue;
      beside ??= after.at(x - 1, y);
      const ratio = contrastOf(foreground, background);
      // A pale ring passes if it makes a new, strong edge with a colour beside it.
      const makesEdge = (across: number, down: number): boolean =>
        contrastOf(foreground, after.at(x + across, y + down)) >= RATIO &&
        contrastOf(background, before.at(x + across, y + down)) < 2;
      const isStrong = ratio >= RATIO || [-2, 2].some((by) => makesEdge(by, 0) || makesEdge(0, by));
      if (isStrong && ++strong >= FEWEST_PIXELS) return undefined;
      const isNewShape = differenceOf(background, beside) <= 2;
      if (!isStrong) changes.push({ ratio, foreground, background, isNewShape });
    }
  }
  const shape = changes.filter(({ isNewShape }) => isNewShape);
  // The smoothed corners of a recoloured shape are too few to be a shape of their own.
  const part =
    shape.length >= FEWEST_PIXELS * 4 ? shape : changes.filter((each) => !each.isNewShape);
  if (part.length < FEWEST_PIXELS) return undefined;
  return part.sort((a, b) => b.ratio - a.ratio)[Math.floor(part.length / 10)];
}
