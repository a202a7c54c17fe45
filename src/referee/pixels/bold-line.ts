import { type Bitmap, forEachPixel } from "../../browser/display/bitmap.ts";
import { type Box, inset } from "../../browser/dom/box.ts";
import {
  type Colour,
  contrastOf,
  differenceOf,
  liesBetween,
  type Reading,
} from "../../model/colour.ts";
import { DITHER, readingOf } from "./text-contrast.ts";
import type { TextStyle } from "./text-style.page.ts";

/** A thin letter may have no pixel of its full colour. One with this contrast passes every rule. */
const AMPLE = 7;

/**
 * The usual case, which needs one screenshot: all along the line there is one background colour,
 * the text's CSS colour, and otherwise only the smoothing between the two.
 */
export function readBoldLine(line: Box, style: TextStyle, bold: Bitmap): Reading | undefined {
  const ink = style.fill?.colour;
  const box = inset(line, Math.min(1, line.width / 4), 0);
  const background = ink === undefined ? undefined : colourAround(box, ink, bold);
  if (ink === undefined || background === undefined) return undefined;
  const slices = Math.max(1, Math.round(box.width / (style.fontSize * 2)));
  let isPainted = false;
  for (let slice = 0; slice < slices; slice++) {
    const part = { ...box, x: box.x + (box.width * slice) / slices, width: box.width / slices };
    const area = part.width * part.height;
    const whole = coloursIn(inset(part, 0, -part.height / 2), bold);
    if ((whole.get(background) ?? 0) < area / 2) return undefined;
    const painted = [...coloursIn(part, bold)].filter(([each]) => each !== background);
    const others = painted.filter(([each]) => differenceOf(each, ink) > DITHER);
    const strays = others.reduce(
      (sum, [each, count]) => sum + (liesBetween(each, ink, background) ? 0 : count),
      0,
    );
    const hasPatch = others.some(([, count]) => count > Math.max(area / 6, part.height * 2));
    const hasInk =
      painted.length > others.length ||
      others.some(([each]) => contrastOf(each, background) >= AMPLE);
    if (strays > area / 10 + part.height || hasPatch || (painted.length > 0 && !hasInk))
      return undefined;
    isPainted ||= hasInk;
  }
  return isPainted ? readingOf(ink, background, style) : undefined;
}

/** The colour of most of the pixels just above the letters, or just below them. */
function colourAround(box: Box, ink: Colour, bold: Bitmap): Colour | undefined {
  const rows = [box.y - box.height / 2, box.y + box.height * 1.5 - 2];
  return rows
    .flatMap((y) => [...coloursIn({ ...box, y, height: 2 }, bold)])
    .filter(([colour, count]) => colour !== ink && count >= box.width * 1.2)
    .sort((a, b) => b[1] - a[1])[0]?.[0];
}

function coloursIn(box: Box, bitmap: Bitmap): Map<Colour, number> {
  const counts = new Map<Colour, number>();
  // Most pixels have their neighbour's colour, and a count in a variable is quicker than in the map.
  let [last, run] = [0, 0];
  const addRun = (): void => {
    if (run > 0) counts.set(last, (counts.get(last) ?? 0) + run);
    run = 0;
  };
  forEachPixel(box, (x, y) => {
    const colour = bitmap.at(x, y);
    if (colour !== last) addRun();
    last = colour;
    run++;
  });
  addRun();
  return counts;
}
