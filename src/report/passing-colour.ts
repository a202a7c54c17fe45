import { parse, rgb } from "culori";
import { passingValue } from "../fixes/passing-value.ts";
import { type Colour, colourOf, differenceOf, over, parseHex } from "../model/colour.ts";
import type { Contrast } from "../model/evidence.ts";
import type { Finding } from "../model/report.ts";

/** Chrome rounds where it blends. */
const TOLERANCE = 3;
const COLOUR = /#[\da-f]+|\b[a-z]+\([^()]*\)|^[\d\s,]+$|\b[a-z]+\b/gi;

type Measured = Pick<Finding, "declaration" | "contrast">;

/** A value for a cause's declaration that passes everywhere it failed, if it plainly sets a measured colour. */
export function passingColourOf([lead, ...others]: [Measured, ...Measured[]]): string | undefined {
  const { declaration, contrast } = lead;
  if (!declaration || !contrast) return undefined;
  const all = [lead, ...others].filter((each) => each.declaration?.value === declaration.value);
  const measured = all.flatMap((each) => each.contrast ?? []);
  const written = declaration.value.match(COLOUR) ?? [];
  // Under opacity or a filter, what is painted is not what is written, and a new value may not help.
  const isText = measured.every((each) => written.some((one) => paints(one, each, "foreground")));
  const isFill = measured.every((each) => written.some((one) => paints(one, each, "background")));
  if (!isText && !isFill) return undefined;
  return passingValue(declaration.value, isText ? "text" : "background", measured);
}

function paints(token: string, measured: Contrast, part: "foreground" | "background"): boolean {
  const written = rgb(parse(/^\d/.test(token) ? `rgb(${token})` : token));
  if (!written) return false;
  const { r, g, b, alpha = 1 } = written;
  if (alpha < 1 && part === "background") return false;
  const colour: Colour = colourOf(r * 255, g * 255, b * 255);
  const painted = over(colour, alpha, parseHex(measured.background));
  return differenceOf(painted, parseHex(measured[part])) <= TOLERANCE;
}
