import { type Bitmap, forEachPixel } from "../../browser/display/bitmap.ts";
import { EVERYWHERE, intersection } from "../../browser/dom/box.ts";
import { contrastOf, differenceOf, NON_TEXT_RATIO, type Reading } from "../../model/colour.ts";

/** The edge of a shadow that has moved is fainter than this. */
const NOTICEABLE = 1.1;
/** Fewer pixels than this are no indicator, whether faint or strong. */
const FEWEST_PIXELS = 12;

/** The strongest part of a change. `foreground` is its colour with focus, and `background` without. */
interface FaintChange extends Reading {
  /** It is drawn on the colour beside it, as a ring is. Otherwise a shape only changes its colour. */
  isNewShape: boolean;
}

export interface PixelChange {
  change: boolean;
  /** Absent if the change is strong enough, or too small to measure. */
  faint?: FaintChange;
}

export function changeBetween(before: Bitmap, after: Bitmap, area = EVERYWHERE): PixelChange {
  const part = intersection(area, after);
  const changes: FaintChange[] = [];
  let [strong, row, beside] = [0, -1, 0];
  forEachPixel(part, (x, y) => {
    const [background, foreground] = [before.at(x, y), after.at(x, y)];
    if (strong >= FEWEST_PIXELS || background === foreground) return;
    if (y !== row) [row, beside] = [y, after.at(x - 1, y)];
    const ratio = contrastOf(foreground, background);
    // A pale ring passes if it makes a new, strong edge with a colour beside it.
    const makesEdge = (across: number, down: number): boolean =>
      contrastOf(foreground, after.at(x + across, y + down)) >= NON_TEXT_RATIO &&
      contrastOf(background, before.at(x + across, y + down)) < 2;
    const isNewShape = differenceOf(background, beside) <= 2 && ratio >= NOTICEABLE;
    if (ratio >= NON_TEXT_RATIO || [-2, 2].some((by) => makesEdge(by, 0) || makesEdge(0, by)))
      strong++;
    else changes.push({ ratio, foreground, background, isNewShape });
  });
  const shape = changes.filter(({ isNewShape }) => isNewShape);
  // The smoothed corners of a recoloured shape are too few to be a shape of their own.
  const weak =
    shape.length >= FEWEST_PIXELS * 4 ? shape : changes.filter((each) => !each.isNewShape);
  const change = strong + changes.length > 0;
  if (strong >= FEWEST_PIXELS || weak.length < FEWEST_PIXELS) return { change };
  return { change, faint: weak.sort((a, b) => b.ratio - a.ratio)[Math.floor(weak.length / 10)] };
}
