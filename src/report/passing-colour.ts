import { parse, rgb } from "culori";
import { passingValue } from "../fixes/passing-value.ts";
import { colourOf, differenceOf, liesBetween, over, parseHex } from "../model/colour.ts";
import type { Contrast } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { Finding } from "../model/report.ts";

/** Chrome rounds where it blends. */
const TOLERANCE = 3;
const COLOUR = /#[\da-f]+|\b(rgb|hsl|hwb|(ok)?l(ab|ch))a?\([^()]*\)|^[\d\s,]+$|\b[a-z]+\b/gi;

type Measured = Pick<Finding, "declaration" | "contrast">;
type Side = "foreground" | "background";

export interface PassingColour {
  value: string;
  /** How many of the instances it passes in. */
  instances: number;
}

/** A new value for a cause's declaration, if that plainly sets a colour that was measured. */
export function passingColourOf(findings: [Measured, ...Measured[]]): PassingColour | undefined {
  const { value } = findings[0].declaration ?? {};
  if (!value) return undefined;
  const all = findings.flatMap(({ declaration, contrast }) =>
    declaration?.value === value ? (contrast ?? []) : [],
  );
  const byColours = groupBy(
    all,
    (each) => `${each.foreground} ${each.background} ${each.required}`,
  );
  // Under opacity or a filter, what is painted is not what is written, and a new value may not help.
  const paintedAs = (side: Side): Contrast[][] =>
    [...byColours.values()].filter(([each]) => paints(value, each, side));
  const [texts, fills] = [paintedAs("foreground"), paintedAs("background")];
  const isText = texts.flat().length >= fills.flat().length;
  const groups = (isText ? texts : fills).sort((a, b) => b.length - a.length);
  // No one colour passes on both white and black, so the commonest case is the second choice.
  for (const measured of [groups.flat(), groups[0] ?? []]) {
    const passing = passingValue(value, isText ? "text" : "background", measured);
    if (passing && measured.length > 0) return { value: passing, instances: measured.length };
  }
  return undefined;
}

function paints(value: string, measured: Contrast, side: Side): boolean {
  const painted = parseHex(measured[side]);
  const colours = (value.match(COLOUR) ?? []).flatMap((token) => {
    const written = rgb(parse(/^\d/.test(token) ? `rgb(${token})` : token));
    if (!written) return [];
    const { r, g, b, alpha = 1 } = written;
    if (alpha < 1 && side === "background") return [];
    return over(colourOf(r * 255, g * 255, b * 255), alpha, parseHex(measured.background));
  });
  // A gradient paints what lies between its colours.
  return colours.some(
    (colour, at) =>
      differenceOf(colour, painted) <= TOLERANCE ||
      liesBetween(painted, colour, colours[at + 1] ?? colour),
  );
}
