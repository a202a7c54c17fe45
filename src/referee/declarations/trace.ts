import type { ElementHandle } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Deadline } from "../../browser/deadline.ts";
import type { LocatedResult } from "../../engines/locate-results.ts";
import { contrastOf, differenceOf, over, parseHex } from "../../model/colour.ts";
import type { Contrast, Declaration } from "../../model/evidence.ts";
import { groupBy } from "../../model/group.ts";
import { readUtility, soleClassesIn } from "../../model/utility-class.ts";
import { findDeclaration, type Wanted, type Winner } from "./cascade.ts";
import type { PaintSources } from "./declarations.page.ts";
import type { StyleInspector } from "./style-inspector.ts";

const script = pageScript<typeof import("./declarations.page.ts")>("declarations");

/** Kinds of element that are looked up in one audit. */
const MAX_LOOK_UPS = 150;
const FOCUSED = ["focus", "focus-visible"];
const NO_BORDER = /^(0(px)?|none)( |$)/;

/** A step of a utility framework's palette. The edit is to choose another step, not to change this one. */
const PALETTE_VARIABLE = /^--color-([a-z]+-\d+|black|white)$/;
/** Chrome rounds where it blends. */
const TOLERANCE = 3;

/** What a declaration sets. */
export type Part = "text" | "background" | "edge" | "opacity" | "filter" | "other";

interface Suspect extends Wanted {
  part: Part;
  /** If it is not the element itself. */
  ref?: number;
  states?: string[];
  unless?: RegExp;
  showsPlaceholder?: boolean;
  /** It is not at fault. Release 1.1 named it all the same, and Cause IDs rest on that. */
  isHarmless?: boolean;
}

export interface Traced {
  declaration: Declaration;
  winner: Winner;
  part: Part;
  sources: PaintSources;
}

type Found = Omit<Traced, "sources">;
type Traceable = Pick<LocatedResult, "element" | "rule"> & { contrast?: Contrast };

type Member<Each> = { finding: Each; sources: PaintSources };

/** Findings that one look-up serves. */
export interface Kind<Each> {
  key: string;
  members: [Member<Each>, ...Member<Each>[]];
  suspects: Suspect[];
}

const BACKGROUND = ["background", "background-color"];
const OUTLINE = ["outline", "outline-style", "outline-width"];

/** By rule: the properties that may be at fault, the likeliest first. */
const SUSPECTS: Record<string, (sources: PaintSources, contrast?: Contrast) => Suspect[]> = {
  "color-contrast": suspectsForText,
  "color-contrast-enhanced": suspectsForText,
  "field-contrast": () => [
    {
      part: "edge",
      names: ["border", "border-color", "border-bottom", "border-bottom-color"],
      unless: NO_BORDER,
    },
    { part: "other", names: BACKGROUND },
  ],
  "link-in-text-block": () => [
    { part: "other", names: ["text-decoration", "text-decoration-line"] },
  ],
  "focus-visible": () => [{ part: "other", names: OUTLINE, states: FOCUSED }],
  "focus-colour-only": () => [{ part: "other", names: OUTLINE, states: FOCUSED }],
  // Where a faint shadow replaces the outline, giving the outline back is one edit for every colour.
  "focus-contrast": () => [
    { part: "other", names: [...OUTLINE, "outline-color"], states: FOCUSED },
    { part: "other", names: ["box-shadow"], states: FOCUSED },
  ],
};

export function isTraceable({ rule }: Traceable): boolean {
  return Object.hasOwn(SUSPECTS, rule.id);
}

/** Asks Chrome which declaration causes each of these findings. Some have none. */
export async function traceDeclarations<Each extends Traceable>(
  findings: Each[],
  inspector: StyleInspector,
  deadline: Deadline,
): Promise<Map<Each, Traced>> {
  const traced = new Map<Each, Traced>();
  for (const kind of await kindsAmong(findings)) {
    const found = deadline.expired ? undefined : await lookUp(kind, inspector);
    if (!found) continue;
    for (const { finding, ...own } of await withUtilities(kind, found.declaration))
      traced.set(finding, { ...found, ...own });
  }
  return traced;
}

/** The largest first, as many as are looked up. */
export async function kindsAmong<Each extends Traceable>(findings: Each[]): Promise<Kind<Each>[]> {
  const kinds: Kind<Each>[] = [];
  for (const [frame, own] of groupBy(findings, ({ element }) => element.frame)) {
    const refs = own.map(({ element }) => element.ref);
    const described = (await frame.call(script, "paintSources", refs)).flatMap((sources, index) =>
      own[index] ? { finding: own[index], sources } : [],
    );
    const alike = groupBy(described, ({ finding: { rule, contrast }, sources }) => {
      const { likeness, colour, showsPlaceholder, background } = sources;
      const behind = !background?.isImage && contrast?.background;
      return [rule.id, likeness, colour, showsPlaceholder, behind].join();
    });
    for (const [key, members] of alike) {
      const [{ finding, sources }] = members;
      const suspects = SUSPECTS[finding.rule.id]?.(sources, finding.contrast) ?? [];
      kinds.push({ key, members, suspects });
    }
  }
  return kinds.sort((a, b) => b.members.length - a.members.length).slice(0, MAX_LOOK_UPS);
}

export async function lookUp(
  { members: [{ finding }], suspects }: Kind<Traceable>,
  inspector: StyleInspector,
): Promise<Found | undefined> {
  const ofElement = await firstDeclared(finding.element, suspects, inspector);
  return (await ofPlaceholder(finding.element, suspects, ofElement, inspector)) ?? ofElement;
}

/** Gives each member the declaration. For a utility class, that names the element which has the class. */
export async function withUtilities<Each extends Traceable>(
  { members }: Kind<Each>,
  declaration: Declaration,
): Promise<(Member<Each> & { declaration: Declaration })[]> {
  const classNames = soleClassesIn(declaration.selector).filter(
    (name) => readUtility(name) || /(^|:)(no-underline|outline-(none|hidden|0))$/.test(name),
  );
  const refs = members.map(({ finding }) => finding.element.ref);
  const { frame } = members[0].finding.element;
  const holders =
    classNames.length > 0 ? await frame.call(script, "holdersOf", refs, classNames) : [];
  return members.map((member, index) => {
    const utility = holders[index];
    return { ...member, declaration: { ...declaration, ...(utility && { utility }) } };
  });
}

async function firstDeclared(
  element: ElementHandle,
  suspects: Suspect[],
  inspector: StyleInspector,
): Promise<Found | undefined> {
  let formerly: Declaration | undefined;
  for (const suspect of suspects) {
    const styles = await inspector.stylesOf(
      { ...element, ref: suspect.ref ?? element.ref },
      suspect.states,
    );
    const found = findDeclaration(styles, suspect);
    if (!found || suspect.unless?.test(found.property.value)) continue;
    const winner = outsidePalette(found);
    if (suspect.isHarmless || winner !== found) formerly ??= inspector.describe(found, element);
    if (suspect.isHarmless) continue;
    const declaration = { ...inspector.describe(winner, element), ...(formerly && { formerly }) };
    return { winner, part: suspect.part, declaration };
  }
  return undefined;
}

/** The `::placeholder` rule, if the text's colour is the first suspect and that rule sets it. */
async function ofPlaceholder(
  element: ElementHandle,
  [suspect]: Suspect[],
  ofField: Found | undefined,
  inspector: StyleInspector,
): Promise<Found | undefined> {
  if (!suspect?.showsPlaceholder) return undefined;
  const found = findDeclaration(await inspector.placeholderStylesOf(element), {
    names: suspect.names,
  });
  if (!found) return undefined;
  const winner = outsidePalette(found);
  const declaration = {
    ...inspector.describe(winner, element),
    ofField: ofField?.declaration.formerly ?? ofField?.declaration ?? null,
  };
  return { winner, part: "text", declaration };
}

function outsidePalette(winner: Winner): Winner {
  return (PALETTE_VARIABLE.test(winner.property.name) && winner.user) || winner;
}

function suspectsForText(sources: PaintSources, contrast?: Contrast): Suspect[] {
  if (!contrast) return [];
  const { colour, alpha, background, effect, showsPlaceholder } = sources;
  const [painted, behind] = [parseHex(contrast.foreground), parseHex(contrast.background)];
  const text: Suspect = {
    part: "text",
    names: ["color", "-webkit-text-fill-color", "fill"],
    inherits: true,
    showsPlaceholder,
  };
  if (effect && contrastOf(parseHex(colour), behind) >= contrast.required) {
    const isHarmless = differenceOf(over(parseHex(colour), alpha, behind), painted) <= TOLERANCE;
    return [{ part: effect.property, ref: effect.ref, names: [effect.property], isHarmless }, text];
  }
  if (!background) return [text];
  const names = background.isImage ? ["background", "background-image"] : BACKGROUND;
  const fill: Suspect = { part: "background", ref: background.ref, names };
  // White on a pale button cannot get any whiter, so the button must get darker.
  const extreme = contrastOf(painted, 0) > contrastOf(behind, 0) ? 0xffffff : 0;
  const isStuck =
    contrastOf(extreme, behind) < contrast.required && contrastOf(parseHex(colour), extreme) < 1.5;
  const colours = isStuck ? [fill, text] : [text, fill];
  if (!effect || !failsOnlyFaded(sources, contrast)) return colours;
  const harmless = colours.map((each) => ({ ...each, isHarmless: true }));
  return [...harmless, { part: "opacity", ref: effect.ref, names: ["opacity"] }, ...colours];
}

/** An opacity fades both the text and its background, whose own colours would pass. */
function failsOnlyFaded(
  { colour, alpha, background, effect }: PaintSources,
  contrast: Contrast,
): boolean {
  if (effect?.property !== "opacity" || !effect.fadesBackground) return false;
  if (!background || background.isImage || background.alpha < 1) return false;
  const fill = parseHex(background.colour);
  const isFaded = differenceOf(fill, parseHex(contrast.background)) > TOLERANCE;
  return isFaded && contrastOf(over(parseHex(colour), alpha, fill), fill) >= contrast.required;
}
