import { clampChroma, differenceEuclidean, formatHex, oklch, type Rgb, rgb } from "culori";

type Test = (colour: Rgb) => boolean;

const STEP = 0.002;
const distance = differenceEuclidean("oklab");

/**
 * The colour nearest to this one that passes a test. Only its lightness moves, in a space in which
 * equal steps look equal, so that a blue stays the same blue. Undefined if none passes.
 */
export function nearestColour(start: Rgb, passes: Test): Rgb | undefined {
  const found = [-STEP, STEP].flatMap((step) => firstPassing(start, step, passes) ?? []);
  return found.sort((a, b) => distance(a, start) - distance(b, start))[0];
}

function firstPassing(start: Rgb, step: number, passes: Test): Rgb | undefined {
  const { l: lightness, c, h } = oklch(start);
  for (let l = lightness; l > -2 * STEP && l < 1 + 2 * STEP; l += step) {
    // Rounded as a stylesheet would write it, since rounding can tip a ratio under its limit.
    const shade = rgb(formatHex(clampChroma({ mode: "oklch", l, c, h }, "oklch")));
    if (shade && passes(shade)) return shade;
  }
  return undefined;
}
