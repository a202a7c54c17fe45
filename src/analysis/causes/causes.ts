import { type Category, categoryOf } from "../../model/category.ts";
import type { Screenshot } from "../../model/evidence.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Cause, Finding, Report } from "../../model/report.ts";
import { SEVERITIES, type Severity } from "../../model/vocabulary.ts";
import { compareText } from "../order.ts";
import { withCauseIds } from "./cause-ids.ts";

export const TOP_CAUSES = 10;
const CATEGORIES: Category[] = ["failure", "review", "best-practice", "validation", "suppressed"];
const WEIGHTS: Record<Severity, number> = { critical: 8, serious: 4, moderate: 2, minor: 0.5 };
/** Each of these keeps some people from the whole page. */
const BLOCKING = new Set(["keyboard-trap", "dialog-no-exit", "aria-hidden-body"]);
/** Each further cause under one rule counts for this much of the last. */
const REPEAT = 0.75;
/** A cause with this share of all instances is too large to give way to others. */
const LARGE_SHARE = 0.1;
const MOST_OF_ONE_RULE = 4;

/** A report that an earlier release stored, with the causes that its findings allow. */
export function withCauses(report: Report): Report & { causes: Cause[] } {
  if (report.causes) return { ...report, causes: report.causes };
  const findings = withCauseIds(report.findings);
  const screenshots = new Map(
    report.patterns.map((each) => [each.patternFingerprint, each.screenshot]),
  );
  const causes = causesOf(findings, report.rules, (each) =>
    screenshots.get(each.patternFingerprint),
  );
  return { ...report, findings, causes };
}

/** Those with failures come first, in the order in which an auditor would have them fixed. */
export function causesOf(
  findings: Finding[],
  rules: Report["rules"],
  screenshotOf: ScreenshotOf,
): Cause[] {
  const all = [...groupBy(findings, ({ causeId = "" }) => causeId)].map(([causeId, group]) =>
    describe(causeId, group, rules, screenshotOf),
  );
  const byCategory = groupBy(all, ({ category }) => category);
  return CATEGORIES.flatMap((category) => ranked(byCategory.get(category) ?? []));
}

type ScreenshotOf = (finding: Finding) => Screenshot | undefined;

interface Scored {
  cause: Cause;
  category: Category;
  score: number;
}

function describe(
  causeId: string,
  group: [Finding, ...Finding[]],
  rules: Report["rules"],
  screenshotOf: ScreenshotOf,
): Scored {
  const byCategory = groupBy(group, (finding) => categoryOf(finding, rules));
  const category = CATEGORIES.find((each) => byCategory.has(each)) ?? "failure";
  const counted = byCategory.get(category) ?? group;
  const severity =
    SEVERITIES.find((each) => counted.some((one) => one.severity === each)) ?? "minor";
  const worst = counted.filter((each) => each.severity === severity);
  const patterns = [...groupBy(worst, ({ patternFingerprint }) => patternFingerprint).values()];
  const widestFirst = patterns.sort((a, b) => b.length - a.length).flat();
  const lead = widestFirst.find(screenshotOf) ?? widestFirst[0] ?? group[0];
  const { rule, component, patternId, declaration } = lead;
  const screenshot = screenshotOf(lead);
  const pages = distinct(counted.map(({ url }) => url)).length;
  const cause: Cause = {
    causeId,
    rule,
    rules: distinct(group.map((each) => each.rule)).sort(),
    component,
    patternId,
    ...(declaration && { declaration }),
    ...(screenshot && { screenshot }),
    severity,
    instances: group.length,
    failures: byCategory.get("failure")?.length ?? 0,
    pages,
  };
  // Reach counts, but the hundredth instance for less than the first.
  const reach = Math.sqrt(counted.length) * (1 + Math.log10(pages));
  return { cause, category, score: WEIGHTS[severity] * reach };
}

function ranked(scored: Scored[]): Cause[] {
  const byScore = (a: Scored, b: Scored): number =>
    Number(BLOCKING.has(b.cause.rule)) - Number(BLOCKING.has(a.cause.rule)) ||
    b.score - a.score ||
    compareText(a.cause.causeId, b.cause.causeId);
  const instances = scored.reduce((sum, { cause }) => sum + cause.instances, 0);
  const sorted = [...groupBy(scored.toSorted(byScore), ({ cause }) => cause.rule).values()]
    .flatMap((ofRule) =>
      ofRule.map((each, turn) => {
        const isLarge = each.cause.instances >= instances * LARGE_SHARE;
        return { ...each, turn, score: each.score * (isLarge ? 1 : REPEAT ** turn) };
      }),
    )
    .sort(byScore);
  const top = sorted.filter(({ turn }) => turn < MOST_OF_ONE_RULE).slice(0, TOP_CAUSES);
  return distinct([...top, ...sorted]).map(({ cause }) => cause);
}
