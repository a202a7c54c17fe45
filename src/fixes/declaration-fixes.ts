import { formatHex, parse, type Rgb, rgb, wcagContrast } from "culori";
import type { Deadline } from "../browser/deadline.ts";
import type { Contrast, Declaration } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { ColourMode } from "../model/vocabulary.ts";
import type { StyleInspector } from "../referee/declarations/style-inspector.ts";
import { type Part, type Traced, traceDeclarations } from "../referee/declarations/trace.ts";
import type { LiveFinding } from "./findings.ts";
import { nearestColour } from "./nearest-colour.ts";
import type { Wording } from "./proposals/change.page.ts";
import { styleEditOf } from "./style-edit.ts";
import type { Suggestion } from "./suggest.ts";

const MAX_DECLARATIONS = 12;
const COLOUR = /url\([^)]*\)|#[\da-f]+|\b(rgb|hsl|hwb|(ok)?l(ab|ch))a?\([^()]*\)|[\w-]+\(?/gi;
const RGB_CHANNELS = /^(\d+)(,? +|,)(\d+)[, ]+(\d+)$/;
/** Chrome dithers a gradient, and rounds where it blends. */
const MARGIN = 0.05;

/** For contrast failures: one new value for each declaration, which serves all that it fails. */
export async function suggestForDeclarations(
  findings: LiveFinding[],
  onlyIn: ColourMode | null,
  inspector: StyleInspector,
  deadline: Deadline,
): Promise<Suggestion[]> {
  const traced = [...(await traceDeclarations(findings, inspector, deadline))];
  const byDeclaration = groupBy(traced, ([{ element }, { declaration, part }]) =>
    JSON.stringify([element.frame.id, declaration, part]),
  );
  const widest = [...byDeclaration.values()].sort((a, b) => b.length - a.length);
  return widest.slice(0, MAX_DECLARATIONS).flatMap((group, index) => {
    const [[, { declaration, part, winner }]] = group;
    const value = newValue(
      winner.property.value,
      part,
      group.flatMap(([{ contrast }]) => contrast ?? []),
    );
    const styleEdit = value && styleEditOf(winner, part, value);
    if (!styleEdit) return [];
    const wording = wordingFor(declaration, value, onlyIn);
    // Proposals in the page count up from 0.
    const proposal = {
      id: -1 - index,
      wording,
      reach: "nearby" as const,
      involves: [],
      clashesWith: [],
    };
    return group.map(([finding]): Suggestion => ({ finding, proposal, styleEdit, author: "rule" }));
  });
}

function newValue(written: string, part: Traced["part"], measured: Contrast[]): string | undefined {
  const value = written.replace(/\s*!important\s*$/i, "").trim();
  if (part === "opacity") return "1";
  if (part !== "text" && part !== "background") return undefined;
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
    part === "text"
      ? (["foreground", "background"] as const)
      : (["background", "foreground"] as const);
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

function wordingFor(declaration: Declaration, value: string, onlyIn: ColourMode | null): Wording {
  const { selector, property, conditions, url, line } = declaration;
  const old = declaration.value.replace(/\s*!important\s*$/i, "");
  const priority = declaration.value.slice(old.length);
  // The trial is in one mode, so the change must not reach the other.
  const needsMode = onlyIn && !/dark|light/.test([selector, ...conditions].join());
  const rule = (text: string, around: string[]): string =>
    around.reduceRight(
      (inner, condition) => `${condition} {\n${inner.replace(/^/gm, "  ")}\n}`,
      `${selector} { ${property}: ${text}${priority}; }`,
    );
  const mode = needsMode ? [`@media (prefers-color-scheme: ${onlyIn})`] : [];
  const place = `${url.split(/[?#]/)[0]?.split("/").at(-1) || "the page"}${line ? `, line ${line}` : ""}`;
  const how = needsMode ? ` for ${onlyIn} mode, in a rule that follows it` : "";
  return {
    summary: `In ${place}, change ${property} from ${old} to ${value}${how}.`,
    language: "css",
    before: rule(old, conditions),
    after: rule(value, [...conditions, ...mode]),
  };
}
