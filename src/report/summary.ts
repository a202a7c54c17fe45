import { type Category, categoryOf, failuresAmong } from "../model/category.ts";
import { groupBy } from "../model/group.ts";
import { type Page, wasAudited } from "../model/page.ts";
import type { Report } from "../model/report.ts";
import type { Severity } from "../model/vocabulary.ts";
import { countBySeverity, rankPatterns } from "./ranking.ts";
import { count, number } from "./wording.ts";

const TOP_FIXES = 10;

/** A pattern of failures. One edit usually removes all of its instances. */
export interface TopFix {
  patternId: string;
  rule: string;
  title: string;
  component: string;
  severity: Severity;
  instances: number;
  /** More than one marks it as template-level. */
  pages: number;
  /** Its part of all failures, from 0 to 1. */
  share: number;
  /** The name of its screenshot, if it has one. */
  picture?: string;
}

export interface Summary {
  /** `total` is `audited` (of which some are `partial`) plus `missed`. Duplicates are neither. */
  pages: { total: number; audited: number; partial: number; missed: number };
  failures: number;
  bySeverity: Record<Severity, number>;
  /** How many patterns the failures fall into. */
  patterns: number;
  /** These three count failures only, and are 0 without a baseline. */
  new: number;
  fixed: number;
  notRechecked: number;
  review: number;
  bestPractices: number;
  validation: number;
  suppressed: number;
  /** Up to ten, most urgent first. */
  topFixes: TopFix[];
}

export function summarise(report: Report): Summary {
  const byCategory = groupBy(report.findings, (finding) => categoryOf(finding, report.rules));
  const total = (category: Category): number => byCategory.get(category)?.length ?? 0;
  const failures = byCategory.get("failure") ?? [];
  const patterns = rankPatterns(failures);
  const audited = report.pages.filter(wasAudited).length;
  const missed = report.pages.filter(wasMissed).length;
  const partial = report.pages.filter((page) => page.status === "partial").length;
  return {
    pages: { total: audited + missed, audited, partial, missed },
    failures: failures.length,
    bySeverity: countBySeverity(failures),
    patterns: patterns.length,
    new: failures.filter((finding) => finding.change === "new").length,
    fixed: failuresAmong(report.fixed, report.rules).length,
    notRechecked: failuresAmong(report.notRechecked, report.rules).length,
    review: total("review"),
    bestPractices: total("best-practice"),
    validation: total("validation"),
    suppressed: total("suppressed"),
    topFixes: patterns.slice(0, TOP_FIXES).map(({ findings, severity, pages }) => {
      const { patternId, patternFingerprint, rule, component } = findings[0];
      const pattern = report.patterns.find(
        (each) => each.patternFingerprint === patternFingerprint,
      );
      const picture = pattern?.screenshot?.picture;
      const title = report.rules[rule]?.title ?? rule;
      const instances = findings.length;
      const share = instances / failures.length;
      return { patternId, rule, title, component, severity, instances, pages, share, picture };
    }),
  };
}

/** A page that redirected to one that was scanned is not missed. */
export function wasMissed(page: Page): boolean {
  return !wasAudited(page) && page.code !== "duplicate";
}

/** The result in a sentence. It never lets a scan that saw nothing pass for a clean one. */
export function headline({ pages, failures }: Pick<Summary, "pages" | "failures">): string {
  if (pages.audited === 0) return "No page could be scanned, so there are no results.";
  const found = failures === 0 ? "No WCAG failures" : count(failures, "WCAG failure");
  const scanned = pages.partial > 0 ? `scanned (${number(pages.partial)} only in part)` : "scanned";
  const missed = pages.missed > 0 ? ` ${count(pages.missed, "page")} could not be scanned.` : "";
  return `${found} found in ${count(pages.audited, "page")} ${scanned}.${missed}`;
}
