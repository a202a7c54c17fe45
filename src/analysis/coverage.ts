import { stateKey } from "../browser/frames/keys.ts";
import { wasAudited } from "../model/audited.ts";
import type { Visit } from "../model/examined/visit.ts";
import type { CheckRun, Page } from "../model/page.ts";
import type { Finding } from "../model/report.ts";
import type { EngineResult, Mode } from "../model/scan-result.ts";
import {
  CHECK_IDS,
  CHECK_SOURCES,
  ENGINE_IDS,
  type Level,
  PART_ENGINES,
  REFEREE_IDS,
  VALIDATION_CHECKS,
} from "../model/vocabulary.ts";
import {
  appliesAt,
  checkOf,
  type Rule,
  refereePartOf,
  ruleById,
  toolOf,
} from "../rules/catalog.ts";
import {
  lacks,
  type Subject,
  toolsThatTried,
  visitIn,
  wasExaminedBy,
  wasInSight,
  wasLeftUndecided,
} from "./visits.ts";

type Reporter = Pick<EngineResult, "engine" | "rule" | "check">;

/** Who reports a finding, and where. The steps are those of the interact check. */
export type Sighting = Reporter & Mode & { steps: string[] };

/** These say for each element whether they examined it. A validator reads a whole file. */
const OWN_TOOLS: string[] = [
  ...REFEREE_IDS,
  ...CHECK_IDS.filter((id) => !VALIDATION_CHECKS.includes(id)),
];

/** What one scan examined. docs/findings.md has the rules. */
export class ScanCoverage {
  private readonly level: Level;
  private readonly pages: Map<string, { page: Page; leftOut: Set<string> }>;

  constructor(pages: Page[], level: Level) {
    this.level = level;
    // Behind a dialog that would not close, nothing was seen.
    const seen = pages.filter((page) => wasAudited(page) && page.coverage.dialog !== "covering");
    this.pages = new Map(seen.map((page) => [page.url, { page, leftOut: pathsLeftOut(page) }]));
  }

  /** Whether this scan would have made that sighting of the finding, had the fault been there. */
  wouldShow(finding: Finding, rule: Rule, sighting: Sighting): boolean {
    const seen = this.pages.get(finding.url);
    if (!seen || !appliesAt(rule, this.level) || liesIn(seen.leftOut, finding.path)) return false;
    const { page } = seen;
    if (!isSamePage(finding.finalUrl ?? finding.url, page.finalUrl ?? page.url)) return false;
    if (!finished(page, sighting, rule) || !this.hasOtherPage(finding, rule, sighting))
      return false;
    // The check runs without a model too, but then it cannot see this.
    const needsModel = rule.id === "image-alt-mismatch";
    const viewports = needsModel ? page.coverage.altTextsJudgedIn : page.coverage.viewports;
    if (!viewports?.includes(sighting.viewport)) return false;
    if (page.examined === undefined || finding.source) return ranWhole(page, rule, sighting);

    const visit = visitIn(page.examined, sighting.viewport);
    const isCapped = page.coverage.caps.some(
      ({ what, rules }) => !OWN_TOOLS.includes(what) && names(rules, rule),
    );
    return (
      !!visit && !isCapped && examined(page, visit, subjectOf(finding, rule, sighting), sighting)
    );
  }

  /**
   * Whether all who could overrule an engine's result did look: the referee, and each check that tried
   * the rule in the other scan. If not, the result may be one that they overruled there.
   */
  wasRefereed(finding: Finding, rule: Rule, sighting: Sighting, other: ScanCoverage): boolean {
    const page = this.pages.get(finding.url)?.page;
    if (!page || OWN_TOOLS.includes(toolOf(sighting))) return true;
    if (Object.values(page.referee ?? {}).some(({ status }) => status !== "ok")) return false;
    const [visit, otherVisit] = [this, other].map(({ pages }) => {
      const packed = pages.get(finding.url)?.page.examined;
      return packed ? visitIn(packed, sighting.viewport) : undefined;
    });
    if (!visit) return true;
    const subject = subjectOf(finding, rule, sighting);
    const tools = toolsThatTried(visit, subject);
    const hasSameTools =
      !otherVisit || toolsThatTried(otherVisit, subject).every((each) => tools.includes(each));
    return hasSameTools && !wasLeftUndecided(visit, subject);
  }

  private hasOtherPage({ comparedWith }: Finding, rule: Rule, reporter: Reporter): boolean {
    if (!comparedWith) return true;
    const other = this.pages.get(comparedWith)?.page;
    return other !== undefined && finished(other, reporter, rule);
  }
}

function subjectOf(finding: Finding, rule: Rule, { colourMode, steps }: Sighting): Subject {
  return { locator: finding.locator, inPageAtRest: finding.inPageAtRest, rule, colourMode, steps };
}

function examined(page: Page, visit: Visit, subject: Subject, sighting: Sighting): boolean {
  const { steps, locator, inPageAtRest, colourMode } = subject;
  if (visit.onlyIn && visit.onlyIn !== colourMode) return false;
  // No step can lead to an element that has been removed.
  if (steps.length > 0 && inPageAtRest && lacks(visit, locator)) return true;
  const tool = toolOf(sighting);
  if (sighting.engine === "quorum") return wasExaminedBy(tool, visit, subject);
  if (!reachedState(page, sighting) || !wasInSight(visit, subject)) return false;
  return sighting.engine !== "chrome" || wasExaminedBy(tool, visit, subject);
}

/** Where nothing is known of single elements, as in a report of version 1.1, any cap counts against all. */
function ranWhole(page: Page, rule: Rule, sighting: Sighting): boolean {
  const tool = toolOf(sighting);
  const isCapped = page.coverage.caps.some(
    ({ what, rules }) => names(rules, rule) || (what === tool && rules.length === 0),
  );
  return !isCapped && reachedState(page, sighting);
}

/** What the engines found in a menu is not fixed just because the menu no longer opens. */
function reachedState({ coverage }: Page, { engine, steps, viewport }: Sighting): boolean {
  if (steps.length === 0) return true;
  const auditsStates = engine === "chrome" || PART_ENGINES.some((id) => id === engine);
  return (coverage.states ?? []).some(
    (each) =>
      each.viewport === viewport &&
      (engine === "quorum" || (auditsStates && each.audited)) &&
      stateKey(each.steps) === stateKey(steps),
  );
}

/** A move to https, `www` or a closing slash keeps the page. One to a maintenance notice does not. */
export function isSamePage(one: string, other: string): boolean {
  return one === other || plainAddress(one) === plainAddress(other);
}

function plainAddress(url: string): string {
  return url
    .toLowerCase()
    .replace(/^https?:\/\/(www\.)?|[?;][^#]*/g, "")
    .replace(/(\/|(\/index)?\.(html?|php))$/, "");
}

/** Whether the engine, or the check behind this result, ran the rule to its end on the page. */
export function finished(page: Page, reporter: Reporter, rule: Rule): boolean {
  return runsOf(page, reporter).every(
    (run) => run?.status === "ok" && !names(run.skippedRules ?? [], rule),
  );
}

function runsOf(page: Page, reporter: Reporter): (CheckRun | undefined)[] {
  const engine = ENGINE_IDS.find((id) => id === reporter.engine);
  if (engine) return [page.engines[engine]];
  if (reporter.engine === "chrome") {
    const part = refereePartOf(reporter);
    return [part && page.referee?.[part]];
  }
  const check = checkOf(reporter);
  // A result that the catalog cannot place may be from any of the checks under that name.
  const checks = check ? [check] : CHECK_IDS.filter((id) => CHECK_SOURCES[id] === reporter.engine);
  return checks.map((id) => page.checks[id]);
}

function names(ruleIds: string[], rule: Rule): boolean {
  return ruleIds.some((id) => (ruleById(id)?.id ?? id) === rule.id);
}

function pathsLeftOut({ coverage }: Page): Set<string> {
  const parts = [...coverage.exclusions, ...coverage.unauditedFrames];
  return new Set(parts.flatMap(({ paths }) => paths));
}

function liesIn(parts: Set<string>, path: string): boolean {
  if (parts.size === 0) return false;
  for (let end = path.length; end > 0; end = path.lastIndexOf(">", end - 1)) {
    if (parts.has(path.slice(0, end))) return true;
  }
  return false;
}
