// The words for a finding, shared by every format so that they all say the same.

import type { Ruling } from "../analysis/audit/answer-book.ts";
import { stableUrl } from "../browser/dom/tokens.ts";
import { clip } from "../model/clip.ts";
import { isDocumentRule } from "../model/documents.ts";
import type { Contrast, Declaration, Fix, Origin, SourcePosition } from "../model/evidence.ts";
import { distinct } from "../model/group.ts";
import { NEEDS } from "../model/needs.ts";
import type { Finding } from "../model/report.ts";
import type { Criterion, RuleInfo } from "../model/rule.ts";
import { FOLDER_HOST, VIEWPORT_SIZES, type Viewport } from "../model/vocabulary.ts";
import { verdictText } from "./exports/remarks.ts";
import type { Group, Instance } from "./listing.ts";
import { capitalise, count, day, number, series } from "./wording.ts";

export const DISABILITY_GROUPS = ["visual", "hearing", "motor", "cognitive"] as const;
export type DisabilityGroup = (typeof DISABILITY_GROUPS)[number];

const LONGEST_WRITTEN_LINE = 300;

export function disabilityGroupsOf(rule: RuleInfo): DisabilityGroup[] {
  return distinct(rule.needs.map((need) => NEEDS[need].group));
}

/** "Without vision; Limited vision". */
export function needsText(rule: RuleInfo): string {
  return rule.needs.map((need) => NEEDS[need].name).join("; ");
}

export function criterionText({ sc, name, level }: Criterion): string {
  return `${sc} ${name} (Level ${level})`;
}

/** "24 instances on 12 pages". */
export function reachText(instances: number, pages: number): string {
  return `${count(instances, "instance")} on ${count(pages, "page")}`;
}

/** "There are 10 failures and 7 other findings." */
export function mixText(failures: number, total: number): string {
  const others = total > failures ? ` and ${count(total - failures, "other finding")}` : "";
  return `The list has ${count(failures, "failure")}${others}.`;
}

/** What a card is about: its first instance, which need not be the only element. */
export function subjectText({ instances: [{ component }], isVaried }: Group): string {
  return isVaried ? `${component}, and others` : component;
}

/** How to get a passing colour, as a sentence. */
export function passingText({ passing, total, instances: [{ declaration }] }: Group): string {
  if (!passing || !declaration) return "";
  const reach =
    passing.instances === total
      ? "every instance"
      : `${number(passing.instances)} of the ${number(total)} instances, and the others need a look of their own`;
  return `Change it to \`${declaration.property}: ${passing.value}\`. Going by the measured colours, that passes in ${reach}. Check the other places that use it.`;
}

/** Says so where a card's picture is not of the instance that gives the card its title. */
export function pictureOwnerText({ of }: NonNullable<Group["picture"]>): string {
  return of
    ? `This shows another instance of the cause: ${of.component} (${of.instanceId}), on ${of.url}`
    : "This shows one instance of the cause, which may be another than this";
}

export function frequencyText({ onPage, pattern }: Instance): string {
  return `${count(onPage, "instance")} on this page; ${count(pattern.pages, "page")} affected`;
}

export function viewportText(viewport: Viewport): string {
  const { width, height } = VIEWPORT_SIZES[viewport];
  return `${viewport} (${width} × ${height})`;
}

export function positionText({ line, column }: SourcePosition): string {
  return `line ${number(line)}, column ${number(column)}`;
}

/** "src/Card.tsx:12", which editors and terminals can open. */
export function originText({ file, line }: Origin): string {
  return `${file}:${line}`;
}

/** Its line in the source, or else the lines that fit. Empty if there is none. */
export function placeText({
  origin,
  originCandidates = [],
}: Pick<Finding, "origin" | "originCandidates">): string {
  if (origin) return originText(origin);
  const places = distinct(originCandidates.map(originText)).join(", ");
  return places && `Several places fit: ${places}`;
}

/** ".hint { color: #999 }", with any conditions before it. */
export function declarationText({ selector, property, value, conditions }: Declaration): string {
  if (!selector) return `style="${property}: ${value}"`;
  return [...conditions, `${clip(selector, 80)} { ${property}: ${clip(value, 80)} }`].join(" ");
}

/** "site.css, line 12". */
export function declarationPlace({ url, line }: Declaration): string {
  const file = url.split(/[?#]/)[0]?.split("/").at(-1) || url;
  return line ? `${file}, line ${number(line)}` : file;
}

type Placed = Pick<Finding, "declaration" | "component" | "origin" | "originCandidates">;

/** What to edit: a declaration, or else a component. */
export function causeText(cause: Placed): string {
  const { declaration, component } = cause;
  if (!declaration) return component;
  return `${declarationText(declaration)} in ${sourceOfBundle(cause) || declarationPlace(declaration)}`;
}

/** Nobody edits a bundle, so its declaration goes by the source behind it. Empty if it is in none. */
export function sourceOfBundle({ declaration, origin, originCandidates = [] }: Placed): string {
  const isBundle =
    declaration &&
    ((declaration.column ?? 0) > LONGEST_WRITTEN_LINE ||
      stableUrl(declaration.url, "\0").includes("*"));
  if (!isBundle) return "";
  const [first = "", ...others] = distinct(originCandidates.map(({ file }) => file));
  if (origin) return originText(origin);
  return others.length > 0 ? `${first} and ${count(others.length, "more file")}` : first;
}

/** "2.84:1, #999999 on #ffffff. It needs 4.5:1." */
export function contrastText({
  ratio,
  highestRatio,
  required,
  foreground,
  background,
}: Contrast): string {
  const range = highestRatio ? ` (up to ${highestRatio}:1)` : "";
  return `${ratio}:1${range}, ${foreground} on ${background}. It needs ${required}:1.`;
}

/** What people have said about a finding. Empty if nobody has. */
export function answerText({ answer, clash, earlierAnswer }: Ruling): string {
  if (answer) return verdictText(answer);
  if (clash) return `Answers disagree, so none applies. ${clash.map(verdictText).join("; ")}`;
  return earlierAnswer ? `An earlier answer has lapsed. ${verdictText(earlierAnswer)}` : "";
}

export function suppressionText({ reason, expires }: NonNullable<Finding["suppressed"]>): string {
  return expires ? `${reason} (until ${day(expires)})` : reason;
}

/** The language of a finding's snippet. */
export function languageOf({ engines }: Pick<Finding, "engines">): "html" | "css" {
  return engines.some(({ engine }) => engine === "csstree") ? "css" : "html";
}

export function stepsToReproduce(instance: Instance): string[] {
  const { source, url, viewports, colourModes, component, state } = instance;
  const compare = "Compare what you find with the expected behaviour.";
  if (source) {
    return [`View the source of ${source.url}`, `Go to ${positionText(source)}.`, compare];
  }
  if (isDocumentRule(instance.rule.id)) {
    return [
      `Open ${url} in a PDF viewer that shows tags, such as Acrobat Pro or PAC.`,
      instance.pageNumber
        ? `Go to page ${instance.pageNumber}.`
        : "Open the document's properties.",
      compare,
    ];
  }
  if (instance.engines.some(({ engine }) => engine === "person")) return [`Open ${url}`, compare];
  const [viewport = "desktop"] = viewports;
  const [colourMode = "light"] = colourModes;
  return [
    `Open ${url} at ${viewportText(viewport)} size, in ${colourMode} mode.`,
    ...(state?.steps.map((step) => `${capitalise(step)}.`) ?? []),
    `Find the element (${component}) by searching for its XPath in the browser's developer tools.`,
    compare,
  ];
}

/** The command that tells whether a finding's cause is fixed. Empty if only a person can tell. */
export function recheckText({ causeId, patternId, url, engines }: Instance): string {
  if (engines.some(({ engine }) => engine === "person")) return "";
  const target = FOLDER_HOST.test(url.split("/")[2] ?? "") ? " FOLDER" : "";
  return `a11y-quorum recheck report.json${target} --id ${causeId ?? patternId}`;
}

export const MODEL_WRITTEN = "Model-written: a person must review it.";

/** What a reader must know before trusting a fix. */
export function fixCaveat(fix: Fix): string {
  const trial = fix.verified
    ? "Verified: tried on the live page, where the finding disappeared and the change caused no new one. That proves that the rule passes, not that the wording is right."
    : "Not verified.";
  return [trial, fix.author === "model" && MODEL_WRITTEN, fix.note].filter(Boolean).join(" ");
}

/** "desktop and mobile; light mode", or for a PDF, "page 3". */
export function modesText({ viewports, colourModes, rule, pageNumber }: Instance): string {
  if (isDocumentRule(rule.id)) return pageNumber ? `page ${pageNumber}` : "the whole document";
  return `${series(viewports)}; ${series(colourModes)} mode`;
}

export function screenshotText(component: string): string {
  return `${component}, outlined on the page`;
}
