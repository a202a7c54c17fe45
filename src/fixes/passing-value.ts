import { formatHex, parse, type Rgb, rgb, wcagContrast } from "culori";
import type { Contrast } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { Part } from "../referee/declarations/trace.ts";
import { nearestColour } from "./nearest-colour.ts";

const COLOUR = /url\([^)]*\)|#[\da-f]+|\b(rgb|hsl|hwb|(ok)?l(ab|ch))a?\([^()]*\)|[\w-]+\(?/gi;
const OPACITY_VARIABLE = /\s*\/\s*var\(--tw-\w+-opacity[^()]*\)/;
const RGB_CHANNELS = /^(\d+)(,? +|,)(\d+)[, ]+(\d+)$/;
/** Chrome dithers a gradient, and rounds where it blends. */
const MARGIN = 0.05;

/** A declaration's value, changed as little as will pass in every place that was measured. */
export function passingValue(
  written: string,
  part: Part,
  measured: Contrast[],
): string | undefined {
  const value = written
    .replace(/\s*!important\s*$/i, "")
    .replace(OPACITY_VARIABLE, "")
    .trim();
  if (part === "opacity") return "1";
  if (part === "filter" || part === "other") return undefined;
  const [, red, separator, green, blue] = RGB_CHANNELS.exec(value) ?? [];
  if (red) {
    const colour = passingShade(`rgb(${red} ${green} ${blue})`, part, measured);
    return (
      colour && [colour.r, colour.g, colour.b].map((each) => Math.round(each * 255)).join(separator)
    );
  }
  const changed = value.replace(COLOUR, (token) => {
    const colour = /^\d|^transparent$/i.test(token)
      ? undefined
      : passingShade(token, part, measured);
    return colour ? formatHex(colour) : token;
  });
  return changed === value ? undefined : changed;
}

/** Undefined if the token is no colour, or needs no change. */
function passingShade(token: string, part: Part, measured: Contrast[]): Rgb | undefined {
  const written = rgb(parse(token));
  const [first] = measured;
  if (!written || !first) return undefined;
  const [own, other] =
    part === "background"
      ? (["background", "foreground"] as const)
      : (["foreground", "background"] as const);
  const limits = [...groupBy(measured, (each) => `${each[other]} ${each.required}`).values()];
  const passes = (colour: Rgb): boolean =>
    limits.every(
      ([each]) =>
        wcagContrast(colour, each[other]) >= each.required + (each.highestRatio ? MARGIN : 0),
    );
  // A translucent colour gives way to an opaque one, near to what was painted.
  const isOpaque = (written.alpha ?? 1) === 1;
  if (isOpaque && passes(written)) return undefined;
  return nearestColour(isOpaque ? written : (rgb(first[own]) ?? written), passes);
}
