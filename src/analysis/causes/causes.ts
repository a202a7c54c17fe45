import { type Category, categoryOf } from "../../model/category.ts";
import type { Screenshot } from "../../model/evidence.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Cause, Finding, Report } from "../../model/report.ts";
import { withCauseIds } from "./cause-ids.ts";
import { type Measure, measureOf, ranked } from "./ranking.ts";

const CATEGORIES: Category[] = ["failure", "review", "best-practice", "validation", "suppressed"];

/** A report that an earlier release stored, with the causes that its findings allow. */
export function withCauses(report: Report): Report & { causes: Cause[] } {
  if (report.causes) return { ...report, causes: report.causes };
  const findings = withCauseIds(report.findings);
  return { ...report, findings, causes: causesOf(findings, report) };
}

/** Those with failures come first, in the order in which an auditor would have them fixed. */
export function causesOf(
  findings: Finding[],
  { rules, patterns }: Pick<Report, "rules" | "patterns">,
): Cause[] {
  const ofPatterns = new Map(patterns.map((each) => [each.patternFingerprint, each.screenshot]));
  // In an older report only patterns have pictures, and the first release names only their page.
  const screenshotOf: ScreenshotOf = ({ screenshot, patternFingerprint, instanceId, url }) => {
    const shared = ofPatterns.get(patternFingerprint);
    const mayShowIt = shared?.url === url && (shared.instanceId ?? instanceId) === instanceId;
    return screenshot ?? (mayShowIt ? shared : undefined);
  };
  const all = [...groupBy(findings, ({ causeId = "" }) => causeId)].map(([causeId, group]) =>
    describe(causeId, group, rules, screenshotOf),
  );
  const byCategory = groupBy(all, ({ category }) => category);
  return CATEGORIES.flatMap((category) =>
    ranked(byCategory.get(category) ?? [], ({ cause: { causeId, rule }, ...measure }) => ({
      ...measure,
      id: causeId,
      rule: { id: rule, wcag: rules[rule]?.wcag ?? [] },
    })),
  ).map(({ cause }) => cause);
}

type ScreenshotOf = (finding: Finding) => Screenshot | undefined;

interface Scored extends Measure {
  cause: Cause;
  category: Category;
  count: number;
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
  const measure = measureOf(counted);
  const { severity, pages } = measure;
  const worst = counted.filter((each) => each.severity === severity);
  const patterns = [...groupBy(worst, ({ patternFingerprint }) => patternFingerprint).values()];
  const widestFirst = patterns.sort((a, b) => b.length - a.length).flat();
  const lead = widestFirst.find(screenshotOf) ?? widestFirst[0] ?? group[0];
  const { rule, component, patternId, declaration } = lead;
  const screenshot = screenshotOf(lead);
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
  return { ...measure, cause, category, count: counted.length };
}
