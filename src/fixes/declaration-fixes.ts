import { parseHex } from "../model/colour.ts";
import { declarationKey } from "../model/declaration-key.ts";
import type { Declaration } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { ColourMode } from "../model/vocabulary.ts";
import type { Traced } from "../referee/declarations/trace.ts";
import { themeCondition } from "./css-changes.ts";
import type { LiveFinding } from "./findings.ts";
import { passingValue } from "./passing-value.ts";
import type { Wording } from "./proposals/change.page.ts";
import { fixesScript } from "./script.ts";
import { narrowed, ruleText } from "./selectors.ts";
import type { SiteStyles } from "./site-styles.ts";
import { styleEditOf } from "./style-edit.ts";
import type { Suggestion } from "./suggest.ts";
import { defaultScaleOf } from "./utilities/palette.ts";
import { cssOf, type Paint, passingStep, type Use } from "./utilities/steps.ts";

const MAX_DECLARATIONS = 12;

/** A contrast failure, with the declaration that causes it. */
export type Failure = Traced & { finding: LiveFinding };

/** One new value for each declaration, which serves all that it fails. */
export async function suggestForDeclarations(
  failures: Failure[],
  styles: SiteStyles,
  onlyIn: ColourMode | null,
): Promise<Suggestion[]> {
  const byDeclaration = groupBy(failures, ({ finding, declaration, part }) =>
    JSON.stringify([finding.element.frame.id, declarationKey(declaration), part]),
  );
  const widest = [...byDeclaration.values()].sort((a, b) => b.length - a.length);
  const theme = await themeOf(failures[0]?.finding, styles, onlyIn);
  return widest.slice(0, MAX_DECLARATIONS).flatMap((group, index) => {
    const [{ declaration, part, winner }] = group;
    const measured = group.flatMap(({ finding }) => finding.contrast ?? []);
    const value =
      (styles.usesTailwind && tailwindValue(group)) ||
      passingValue(winner.property.value, part, measured);
    const styleEdit = value && styleEditOf(winner, part, value);
    if (!styleEdit) return [];
    // Proposals in the page count up from 0.
    const proposal = {
      id: -1 - index,
      wording: wordingFor(declaration, value, onlyIn, theme),
      reach: "nearby" as const,
      involves: [],
      clashesWith: [],
    };
    return group.map(
      ({ finding }): Suggestion => ({ finding, proposal, styleEdit, author: "rule" }),
    );
  });
}

/** The colour that the declaration gives. */
export function paintOf({ part, sources }: Failure): Paint | undefined {
  const paints = { text: sources, background: sources.background, edge: sources.edge };
  const paint = part in paints ? paints[part as keyof typeof paints] : undefined;
  return paint && { colour: parseHex(paint.colour), alpha: paint.alpha };
}

export function usesOf(failures: Failure[]): Use[] {
  return failures.flatMap(({ finding: { contrast }, sources: { opacity } }) =>
    contrast ? { contrast, opacity } : [],
  );
}

/** The source may well say `@apply text-gray-400`, so the new value is a step of the same scale. */
function tailwindValue(group: [Failure, ...Failure[]]): string | undefined {
  const [first] = group;
  const paint = paintOf(first);
  if (!paint || !/^(background-|border-)?color$/.test(first.declaration.property)) return undefined;
  const side = first.part === "background" ? "background" : "foreground";
  const step = passingStep(paint, side, usesOf(group), defaultScaleOf(paint.colour));
  return step && cssOf(step);
}

/** A visitor can switch such a theme by hand, so a media query would colour the wrong one. */
async function themeOf(
  finding: LiveFinding | undefined,
  { darkTheme }: SiteStyles,
  onlyIn: ColourMode | null,
): Promise<string | undefined> {
  if (!finding || !darkTheme || !onlyIn) return undefined;
  const isOn = await finding.element.frame.call(fixesScript, "hasTheme", darkTheme);
  return isOn === (onlyIn === "dark") ? themeCondition(darkTheme, onlyIn) : undefined;
}

function wordingFor(
  declaration: Declaration,
  value: string,
  onlyIn: ColourMode | null,
  theme: string | undefined,
): Wording {
  const { selector, property, conditions } = declaration;
  const old = declaration.value.replace(/\s*!important\s*$/i, "");
  const priority = declaration.value.slice(old.length);
  // The trial is in one mode, so the change must not reach the other.
  const needsMode = onlyIn && !/dark|light/.test([selector, ...conditions].join());
  const mode = needsMode && !theme ? [`@media (prefers-color-scheme: ${onlyIn})`] : [];
  const subject = needsMode && theme ? narrowed(selector, theme) : selector;
  const how = needsMode ? `, for ${onlyIn} mode alone` : "";
  return {
    summary: `Change ${property} from ${old} to ${value}${how}.`,
    language: "css",
    before: ruleText(selector, [`${property}: ${old}${priority}`], conditions),
    after: ruleText(subject, [`${property}: ${value}${priority}`], [...conditions, ...mode]),
  };
}
