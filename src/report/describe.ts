// The words for a finding, shared by every format so that they all say the same.

import type { Fix, SourcePosition } from "../model/evidence.ts";
import { distinct } from "../model/group.ts";
import { NEEDS } from "../model/needs.ts";
import type { Finding } from "../model/report.ts";
import type { Criterion, RuleInfo } from "../model/rule.ts";
import { VIEWPORT_SIZES, type Viewport } from "../model/vocabulary.ts";
import type { Group, Instance } from "./listing.ts";
import { count, day, number, series } from "./wording.ts";

export const DISABILITY_GROUPS = ["visual", "hearing", "motor", "cognitive"] as const;
export type DisabilityGroup = (typeof DISABILITY_GROUPS)[number];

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

export function frequencyText(group: Group, instance: Instance): string {
  return `${count(instance.onPage, "instance")} on this page; ${count(group.pages, "page")} affected`;
}

export function viewportText(viewport: Viewport): string {
  const { width, height } = VIEWPORT_SIZES[viewport];
  return `${viewport} (${width} × ${height})`;
}

export function positionText({ line, column }: SourcePosition): string {
  return `line ${number(line)}, column ${number(column)}`;
}

export function suppressionText({ reason, expires }: NonNullable<Finding["suppressed"]>): string {
  return expires ? `${reason} (until ${day(expires)})` : reason;
}

/** The language of a finding's snippet. */
export function languageOf({ engines }: Pick<Finding, "engines">): "html" | "css" {
  return engines.some(({ engine }) => engine === "csstree") ? "css" : "html";
}

export function stepsToReproduce(instance: Instance): string[] {
  const { source, url, viewports, colourModes, component } = instance;
  const compare = "Compare what you find with the expected behaviour.";
  if (source) {
    return [`View the source of ${source.url}`, `Go to ${positionText(source)}.`, compare];
  }
  const [viewport = "desktop"] = viewports;
  const [colourMode = "light"] = colourModes;
  return [
    `Open ${url} at ${viewportText(viewport)} size, in ${colourMode} mode.`,
    `Find the element (${component}) by searching for its XPath in the browser's developer tools.`,
    compare,
  ];
}

export const MODEL_WRITTEN = "Model-written: a person must review it.";

/** What a reader must know before trusting a fix. */
export function fixCaveat(fix: Fix): string {
  const trial = fix.verified
    ? "Verified: tried on the live page, where the finding disappeared and no new one appeared. That proves that the rule passes, not that the wording is right."
    : "Not verified.";
  return [trial, fix.author === "model" && MODEL_WRITTEN, fix.note].filter(Boolean).join(" ");
}

/** "desktop and mobile; light". */
export function modesText({ viewports, colourModes }: Instance): string {
  return `${series(viewports)}; ${series(colourModes)} mode`;
}

export function screenshotText(component: string): string {
  return `${component}, outlined on the page`;
}
