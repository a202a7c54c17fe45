import { stableText } from "../browser/dom/tokens.ts";
import { exploringSteps } from "../model/exploring-steps.ts";
import { type CheckRun, type Page, wasAudited } from "../model/page.ts";
import type { Finding } from "../model/report.ts";
import type { EngineResult } from "../model/scan-result.ts";
import {
  CHECK_IDS,
  CHECK_SOURCES,
  ENGINE_IDS,
  type Level,
  type Viewport,
} from "../model/vocabulary.ts";
import { appliesAt, checkOf, type Rule, refereePartOf, ruleById } from "../rules/catalog.ts";

type Reporter = Pick<EngineResult, "engine" | "rule" | "check">;

/** Where one scan looked. Colour mode plays no part: an engine that is `ok` saw all that a page has. */
export class ScanCoverage {
  private readonly level: Level;
  private readonly pages: Map<string, { page: Page; leftOut: Set<string> }>;

  constructor(pages: Page[], level: Level) {
    this.level = level;
    // Behind a dialog that would not close, nothing was seen.
    const seen = pages.filter((page) => wasAudited(page) && page.coverage.dialog !== "covering");
    this.pages = new Map(seen.map((page) => [page.url, { page, leftOut: pathsLeftOut(page) }]));
  }

  /** The viewports in which the finding would have shown, had it been there for one of these. */
  viewportsSearched(finding: Finding, rule: Rule, reporters: Reporter[]): Viewport[] {
    const seen = this.pages.get(finding.url);
    if (!seen || !appliesAt(rule, this.level) || liesIn(seen.leftOut, finding.path)) return [];
    const { page } = seen;
    if (!isSamePage(finding.finalUrl ?? finding.url, page.finalUrl ?? page.url)) return [];
    if (page.coverage.caps.some((cap) => names(cap.rules, rule))) return [];
    if (finding.comparedWith && !this.pages.has(finding.comparedWith)) return [];
    if (!reporters.some((reporter) => finished(page, reporter, rule))) return [];
    // The check runs without a model too, but then it cannot see this.
    if (rule.id === "image-alt-mismatch") return page.coverage.altTextsJudgedIn ?? [];
    return page.coverage.viewports.filter((viewport) => reachedState(page, finding, viewport));
  }
}

/** What the engines found in a menu is not fixed just because the menu no longer opens. */
function reachedState(
  { coverage }: Page,
  { state, engines }: Finding,
  viewport: Viewport,
): boolean {
  const steps = exploringSteps(state);
  if (steps.length === 0) return true;
  const needsAudit = engines.every(({ engine }) => engine !== "quorum");
  return (coverage.states ?? []).some(
    (each) =>
      each.viewport === viewport &&
      (each.audited || !needsAudit) &&
      stableText(each.steps.join("\n")) === stableText(steps.join("\n")),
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
