import { categoryOf, failuresAmong } from "../../model/category.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Page } from "../../model/page.ts";
import type { Report } from "../../model/report.ts";
import type { Severity } from "../../model/vocabulary.ts";
import { type Group, ruleOf } from "../listing.ts";
import { countBySeverity, worstOf } from "../ranking.ts";
import { wasMissed } from "../summary.ts";

export interface PageRow {
  page: Page;
  failures: number;
  bySeverity: Record<Severity, number>;
  review: number;
}

export interface RuleRow {
  rule: Group["rule"];
  severity: Severity;
  failures: number;
  pages: number;
}

/** Every page but the missed ones, most failures first. */
export function pagesByFailures({ pages, findings, rules }: Report): PageRow[] {
  const byPage = groupBy(findings, (finding) => finding.url);
  return pages
    .filter((page) => !wasMissed(page))
    .map((page) => {
      const found = byPage.get(page.url) ?? [];
      const failures = failuresAmong(found, rules);
      const review = found.filter((finding) => categoryOf(finding, rules) === "review").length;
      return { page, failures: failures.length, bySeverity: countBySeverity(failures), review };
    })
    .sort((a, b) => b.failures - a.failures);
}

/** The rules that failed, most often first. */
export function rulesByFailures({ findings, rules }: Report): RuleRow[] {
  return [...groupBy(failuresAmong(findings, rules), (finding) => finding.rule).values()]
    .map((failures) => ({
      rule: ruleOf(failures[0], rules),
      severity: worstOf(failures),
      failures: failures.length,
      pages: distinct(failures.map((finding) => finding.url)).length,
    }))
    .sort((a, b) => b.failures - a.failures);
}
