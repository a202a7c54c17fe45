import { type Box, intersection, transformed } from "../../browser/dom/box.ts";
import { type Colour, colourOf, contrastOf, differenceOf, over } from "../../model/colour.ts";
import type { ColourPair, Paint, TextRun } from "../facts.ts";
import { type PdfiumPage, type Pixels, type Pointer, RENDER } from "./pdfium.ts";
import type { Ink, InkedRun } from "./text-runs.ts";

/** Pixels for each point. The letters of small print still get whole pixels. */
const SCALE = 1.5;
const MAX_PIXELS = 4_000_000;
/** Fewer changed pixels than this are the edge of a neighbour. */
const FEWEST_PIXELS = 3;
/** The share of a run's pixels that is left out at each end of its range of contrast. */
const STRAY = 0.15;

/**
 * Measures text as it is rendered. The page is drawn with and without its text, and with no
 * smoothing, so each pixel that differs gives the colour of a letter and the colour behind it.
 */
export function withPaint(page: PdfiumPage, runs: InkedRun[], objects: Pointer[]): TextRun[] {
  if (runs.length === 0) return [];
  const scale = scaleFor(page);
  const withText = page.render(page.area, scale, RENDER.sharpText);
  for (const object of objects) page.pdfium.api.FPDFPageObj_SetIsActive(object, false);
  const without = page.render(page.area, scale, RENDER.sharpText);
  for (const object of objects) page.pdfium.api.FPDFPageObj_SetIsActive(object, true);
  return runs.map(({ run, ink }) => {
    const box = transformed(intersection(run.box, page.area), { x: 0, y: 0, scale });
    return { ...run, paint: paintOf(changesIn(box, withText, without), ink) };
  });
}

/** How many bands of the page have the height and the many strokes of a line of writing. */
export function countLinesOfInk(page: PdfiumPage): number {
  const scale = scaleFor(page);
  const pixels = page.render(page.area, scale, 0);
  let [lines, rows] = [0, 0];
  for (let y = 0; y < pixels.height; y++) {
    if (edgesInRow(pixels, y) >= 30) {
      rows++;
      continue;
    }
    if (rows >= 3 * scale && rows <= 30 * scale) lines++;
    rows = 0;
  }
  return lines;
}

function edgesInRow(pixels: Pixels, y: number): number {
  let edges = 0;
  for (let at = y * pixels.width + 2; at < (y + 1) * pixels.width; at += 2) {
    if (differenceOf(colourAt(pixels, at), colourAt(pixels, at - 2)) > 70) edges++;
  }
  return edges;
}

function scaleFor({ area }: PdfiumPage): number {
  return Math.min(SCALE, Math.sqrt(MAX_PIXELS / (area.width * area.height)));
}

type Change = ColourPair & { pixels: number };

function changesIn(box: Box, withText: Pixels, without: Pixels): Change[] {
  const [after, before] = [withText, without].map(({ bytes }) => new Uint32Array(bytes.buffer));
  const changes = new Map<number, Change>();
  const [left, right] = [Math.round(box.x), Math.round(box.x + box.width)];
  for (let y = Math.round(box.y); y < Math.round(box.y + box.height); y++) {
    for (let at = y * withText.width + left; at < y * withText.width + right; at++) {
      if (after?.[at] === before?.[at]) continue;
      const [foreground, background] = [colourAt(withText, at), colourAt(without, at)];
      const key = foreground * 2 ** 24 + background;
      const known = changes.get(key);
      if (known) known.pixels++;
      else changes.set(key, { foreground, background, pixels: 1 });
    }
  }
  return [...changes.values()];
}

function paintOf(changes: Change[], ink: Ink): Paint | undefined {
  const total = changes.reduce((sum, { pixels }) => sum + pixels, 0);
  if (total < FEWEST_PIXELS) return undefined;
  const painted = solidColourOf(changes, total, ink);
  const readings = changes
    .map(({ background, pixels }) => {
      const fill = painted ?? over(ink.fill, ink.alpha, background);
      // WCAG counts the outline of a letter as the letter.
      const { stroke = fill } = ink;
      const foreground =
        contrastOf(stroke, background) > contrastOf(fill, background) ? stroke : fill;
      return { foreground, background, pixels, ratio: contrastOf(foreground, background) };
    })
    .sort((a, b) => a.ratio - b.ratio);
  const at = (share: number): ColourPair | undefined => {
    let left = total * share;
    const found = readings.find(({ pixels }) => {
      left -= pixels;
      return left <= 0;
    });
    return found && { foreground: found.foreground, background: found.background };
  };
  const [faintest, strongest] = [at(STRAY), at(1 - STRAY)];
  return faintest && strongest && { faintest, strongest };
}

/**
 * The colour of most of the pixels, which shows what a translucent group or a veil made of the
 * ink. Type 3 and very large letters are smoothed all the same, and may have no such colour.
 */
function solidColourOf(changes: Change[], total: number, { fill }: Ink): Colour | undefined {
  const counts = new Map<Colour, number>();
  for (const { foreground, pixels } of changes) {
    counts.set(foreground, (counts.get(foreground) ?? 0) + pixels);
  }
  // The box of a small mark may hold more of its neighbour than of itself.
  if ((counts.get(fill) ?? 0) >= total / 10) return fill;
  return [...counts].find(([, pixels]) => pixels > total / 2)?.[0];
}

function colourAt({ bytes }: Pixels, at: number): Colour {
  return colourOf(bytes[at * 4] ?? 0, bytes[at * 4 + 1] ?? 0, bytes[at * 4 + 2] ?? 0);
}
