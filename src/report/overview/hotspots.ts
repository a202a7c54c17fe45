import { measureOf } from "../../analysis/causes/ranking.ts";
import { groupBy } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import type { Severity } from "../../model/vocabulary.ts";
import { groupsIn, instancesOf, type ListedRule, type Listing } from "../listing.ts";

/** A page as the table of pages shows it. */
export interface PageLine {
  url: string;
  title: string;
  isAudited: boolean;
  status: string;
  notes: string[];
}

export interface PageRow {
  page: PageLine;
  failures: number;
  bySeverity: Record<Severity, number>;
  review: number;
}

export interface RuleRow {
  rule: ListedRule;
  severity: Severity;
  failures: number;
  pages: number;
}

/** These pages, with the most failures first. */
export function pagesByFailures(pages: PageLine[], listing: Listing): PageRow[] {
  const failing = groupBy(instancesOf(groupsIn(listing, "failure")), ({ url }) => url);
  const asked = groupBy(instancesOf(groupsIn(listing, "review")), ({ url }) => url);
  return pages
    .map((page) => {
      const failures = failing.get(page.url) ?? [];
      const review = asked.get(page.url)?.length ?? 0;
      return { page, failures: failures.length, bySeverity: countBySeverity(failures), review };
    })
    .sort((a, b) => b.failures - a.failures);
}

/** The rules that failed, most often first. */
export function rulesByFailures(listing: Listing): RuleRow[] {
  return [...groupBy(instancesOf(groupsIn(listing, "failure")), ({ rule }) => rule.id).values()]
    .map((failures) => {
      const { severity, pages } = measureOf(failures);
      return { rule: failures[0].rule, severity, failures: failures.length, pages };
    })
    .sort((a, b) => b.failures - a.failures);
}

export function countBySeverity(findings: Pick<Finding, "severity">[]): Record<Severity, number> {
  const counts = { critical: 0, serious: 0, moderate: 0, minor: 0 };
  for (const { severity } of findings) counts[severity]++;
  return counts;
}
