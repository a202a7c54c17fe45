import type { Bitmap } from "../../browser/display/bitmap.ts";
import type { Box } from "../../browser/dom/box.ts";
import { contrastOf, type Reading } from "../../model/colour.ts";

/** A cross-section of an edge runs from this far outside a box to this far inside it. */
const [OUTSIDE, INSIDE] = [3, 4];

type Point = [x: number, y: number];

/** The strongest side of any of these boxes: its border or fill, against what lies outside. */
export function readEdges(boxes: Box[], screenshot: Bitmap): Reading | undefined {
  return boxes
    .flatMap(sidesOf)
    .flatMap((side) => {
      const readings = side.map((section) => strongestIn(section, screenshot));
      // The middle of three, since an icon or a neighbour may touch a side.
      return readings.sort((a, b) => a.ratio - b.ratio)[1] ?? [];
    })
    .sort((a, b) => b.ratio - a.ratio)[0];
}

/** For each side, three cross-sections from the outside in. */
function sidesOf({ x, y, width, height }: Box): Point[][][] {
  const depths = Array.from({ length: OUTSIDE + INSIDE }, (_, step) => step - OUTSIDE + 0.5);
  const sides: ((along: number, depth: number) => Point)[] = [
    (along, depth) => [x + width * along, y + depth],
    (along, depth) => [x + width * along, y + height - depth],
    (along, depth) => [x + depth, y + height * along],
    (along, depth) => [x + width - depth, y + height * along],
  ];
  return sides.map((pointAt) =>
    [0.4, 0.5, 0.6].map((along) => depths.map((depth) => pointAt(along, depth))),
  );
}

function strongestIn(section: Point[], screenshot: Bitmap): Reading {
  const colours = section.map(([x, y]) => screenshot.at(Math.floor(x), Math.floor(y)));
  let strongest: Reading = { ratio: 0, foreground: 0, background: 0 };
  // A border may stand out from the page around the field, or from the field's own fill.
  for (const background of [colours[0] ?? 0, colours.at(-1) ?? 0]) {
    for (const foreground of colours) {
      const ratio = contrastOf(foreground, background);
      if (ratio > strongest.ratio) strongest = { ratio, foreground, background };
    }
  }
  return strongest;
}
