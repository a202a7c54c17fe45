import { type Bitmap, forEachPixel } from "../../browser/display/bitmap.ts";
import { type Box, inset } from "../../browser/dom/box.ts";
import { type Colour, contrastOf, differenceOf, over, type Reading } from "../../model/colour.ts";
import type { TextPaint } from "./repainting.page.ts";
import type { TextStyle } from "./text-style.page.ts";

/** Chrome dithers gradients, so equal colours may differ by this much. */
export const DITHER = 2;
/** How far the thick letters of the next element reach into a line. */
const OVERHANG = 2;
const FEWEST_PIXELS = 4;

export type Screenshots = Record<Exclude<TextPaint, "bold">, Bitmap>;

/** Two screenshots are enough for the CSS colour on one plain colour. */
export function readPlainLine(
  line: Box,
  style: TextStyle,
  { hidden, solid }: Omit<Screenshots, "marked">,
): Reading | undefined {
  const { fill, hasShadow } = style;
  if (!fill || hasShadow) return undefined;
  const box = inset(line, Math.min(1, line.width / 4), 0);
  const background = hidden.at(Math.round(box.x), Math.round(box.y));
  let [uneven, changed, asStyled] = [0, 0, 0];
  forEachPixel(box, (x, y) => {
    const ink = solid.at(x, y);
    if (hidden.at(x, y) !== background) uneven++;
    else if (ink !== background) changed++;
    if (ink === fill.colour) asStyled++;
  });
  const isPlain = uneven === 0 && changed > 0 && asStyled >= changed / 2;
  return isPlain ? readingOf(fill.colour, background, style) : undefined;
}

/**
 * A low and a high reading for each letter of a line. A few stray pixels decide nothing. There are
 * none if no letter is painted.
 */
export function readLine(line: Box, style: TextStyle, shots: Screenshots): Reading[] {
  const box = inset(line, Math.min(OVERHANG, line.width / 4), 0);
  const size = Math.max(6, style.fontSize * 0.75);
  const letters = new Map<string, Reading[]>();
  const isLetter = letterMask(box, shots);
  // A shadow lies under its letter too, but a reader sees only the part around the letter.
  const isBesideLetter = (x: number, y: number): boolean =>
    !isLetter(x, y) &&
    (isLetter(x - 1, y) || isLetter(x + 1, y) || isLetter(x, y - 1) || isLetter(x, y + 1));
  const counts = style.hasShadow ? isBesideLetter : isLetter;
  forEachPixel(box, (x, y) => {
    if (!counts(x, y)) return;
    const key = `${Math.floor((x - box.x) / size)} ${Math.floor((y - box.y) / (size * 1.5))}`;
    const readings = letters.get(key) ?? [];
    letters.set(key, readings);
    readings.push(readingOf(shots.solid.at(x, y), shots.hidden.at(x, y), style));
  });
  const all = [...letters.values()];
  const large = all.filter(({ length }) => length >= FEWEST_PIXELS);
  const quantiles = style.hasShadow || line.width < size ? [0.5] : [0.25, 0.75];
  return (large.length > 0 ? large : all).flatMap((readings) => {
    readings.sort((a, b) => a.ratio - b.ratio);
    return quantiles.flatMap((part) => readings[Math.floor(readings.length * part)] ?? []);
  });
}

/** Whether the background of a line changed between two screenshots, as a video does. */
export function hasChanged(line: Box, before: Bitmap, after: Bitmap): boolean {
  let changed = 0;
  forEachPixel(line, (x, y) => {
    if (differenceOf(before.at(x, y), after.at(x, y)) > DITHER) changed++;
  });
  return changed > (line.width * line.height) / 20;
}

/** The pixels that are mostly covered by a letter, however faintly the letters are painted. */
function letterMask(box: Box, { hidden, marked }: Screenshots): (x: number, y: number) => boolean {
  const change = (x: number, y: number): number => differenceOf(marked.at(x, y), hidden.at(x, y));
  let strongest = 0;
  forEachPixel(box, (x, y) => {
    strongest = Math.max(strongest, change(x, y));
  });
  const least = Math.max(DITHER + 1, strongest / 4);
  return (x, y) => change(x, y) >= least;
}

/** WCAG counts the outline of a letter as the letter. */
export function readingOf(ink: Colour, background: Colour, { fill, outline }: TextStyle): Reading {
  const filled = over(ink, fill?.alpha ?? 1, background);
  const isOutlineStronger =
    outline !== null && contrastOf(outline, background) > contrastOf(filled, background);
  const foreground = isOutlineStronger ? outline : filled;
  return { ratio: contrastOf(foreground, background), foreground, background };
}
