import type { ElementHandle } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Deadline } from "../../browser/deadline.ts";
import type { LocatedResult } from "../../engines/locate-results.ts";
import { contrastOf, parseHex } from "../../model/colour.ts";
import type { Contrast, Declaration } from "../../model/evidence.ts";
import { groupBy } from "../../model/group.ts";
import { findDeclaration, type Wanted, type Winner } from "./cascade.ts";
import type { PaintSources } from "./declarations.page.ts";
import type { StyleInspector } from "./style-inspector.ts";

const script = pageScript<typeof import("./declarations.page.ts")>("declarations");

/** Kinds of element that are looked up in one audit. */
const MAX_LOOK_UPS = 150;
const FOCUSED = ["focus", "focus-visible"];
const NO_BORDER = /^(0(px)?|none)( |$)/;

/** What a declaration sets. */
export type Part = "text" | "background" | "opacity" | "filter" | "other";

interface Suspect extends Wanted {
  part: Part;
  /** If it is not the element itself. */
  ref?: number;
  states?: string[];
  unless?: RegExp;
  showsPlaceholder?: boolean;
}

export interface Traced {
  declaration: Declaration;
  winner: Winner;
  part: Part;
}

type Traceable = Pick<LocatedResult, "element" | "rule"> & { contrast?: Contrast };

const BACKGROUND = ["background", "background-color"];
const OUTLINE = ["outline", "outline-style", "outline-width"];

/** By rule: the properties that may be at fault, the likeliest first. */
const SUSPECTS: Record<string, (sources: PaintSources, contrast?: Contrast) => Suspect[]> = {
  "color-contrast": suspectsForText,
  "color-contrast-enhanced": suspectsForText,
  "field-contrast": () => [
    {
      part: "other",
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
  const described: { finding: Each; sources: PaintSources }[] = [];
  for (const [frame, own] of groupBy(findings, ({ element }) => element.frame)) {
    const all = await frame.call(
      script,
      "paintSources",
      own.map(({ element }) => element.ref),
    );
    for (const [index, finding] of own.entries()) {
      const sources = all[index];
      if (sources) described.push({ finding, sources });
    }
  }
  const alike = groupBy(described, ({ finding: { element, rule, contrast }, sources }) =>
    [
      element.frame.id,
      rule.id,
      sources.likeness,
      sources.colour,
      sources.showsPlaceholder,
      !sources.background?.isImage && contrast?.background,
    ].join(),
  );
  const traced = new Map<Each, Traced>();
  for (const group of [...alike.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_LOOK_UPS)) {
    if (deadline.expired) break;
    const [{ finding, sources }] = group;
    const suspects = SUSPECTS[finding.rule.id]?.(sources, finding.contrast) ?? [];
    const ofElement = await firstDeclared(finding.element, suspects, inspector);
    const found =
      (await ofPlaceholder(finding.element, suspects, ofElement, inspector)) ?? ofElement;
    if (found) for (const each of group) traced.set(each.finding, found);
  }
  return traced;
}

async function firstDeclared(
  element: ElementHandle,
  suspects: Suspect[],
  inspector: StyleInspector,
): Promise<Traced | undefined> {
  for (const suspect of suspects) {
    const styles = await inspector.stylesOf(
      { ...element, ref: suspect.ref ?? element.ref },
      suspect.states,
    );
    const winner = findDeclaration(styles, suspect);
    if (!winner || suspect.unless?.test(winner.property.value)) continue;
    return { winner, part: suspect.part, declaration: inspector.describe(winner, element) };
  }
  return undefined;
}

/** The `::placeholder` rule, if the text's colour is the first suspect and that rule sets it. */
async function ofPlaceholder(
  element: ElementHandle,
  [suspect]: Suspect[],
  ofField: Traced | undefined,
  inspector: StyleInspector,
): Promise<Traced | undefined> {
  if (!suspect?.showsPlaceholder) return undefined;
  const winner = findDeclaration(await inspector.placeholderStylesOf(element), {
    names: suspect.names,
  });
  if (!winner) return undefined;
  const declaration = {
    ...inspector.describe(winner, element),
    ofField: ofField?.declaration ?? null,
  };
  return { winner, part: "text", declaration };
}

function suspectsForText(
  { colour, background, effect, showsPlaceholder }: PaintSources,
  contrast?: Contrast,
): Suspect[] {
  if (!contrast) return [];
  const [painted, behind] = [parseHex(contrast.foreground), parseHex(contrast.background)];
  const text: Suspect = {
    part: "text",
    names: ["color", "-webkit-text-fill-color", "fill"],
    inherits: true,
    showsPlaceholder,
  };
  if (effect && contrastOf(parseHex(colour), behind) >= contrast.required) {
    return [{ part: effect.property, ref: effect.ref, names: [effect.property] }, text];
  }
  if (!background) return [text];
  const names = background.isImage ? ["background", "background-image"] : BACKGROUND;
  const fill: Suspect = { part: "background", ref: background.ref, names };
  // White on a pale button cannot get any whiter, so the button must get darker.
  const extreme = contrastOf(painted, 0) > contrastOf(behind, 0) ? 0xffffff : 0;
  const isStuck =
    contrastOf(extreme, behind) < contrast.required && contrastOf(parseHex(colour), extreme) < 1.5;
  return isStuck ? [fill, text] : [text, fill];
}
