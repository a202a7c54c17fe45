import { withCauses } from "../analysis/causes/causes.ts";
import { TOP_CAUSES } from "../analysis/causes/ranking.ts";
import { wasAudited, wasMissed } from "../model/audited.ts";
import { type Category, categoryOf, failuresAmong } from "../model/category.ts";
import { distinct, groupBy } from "../model/group.ts";
import type { Cause, Finding, Report } from "../model/report.ts";
import type { Severity } from "../model/vocabulary.ts";
import { ruleOf } from "./listing.ts";
import { countBySeverity } from "./overview/hotspots.ts";

/** A cause, with what a list of them shows. */
export interface CauseRow extends Cause {
  title: string;
  /** How many of its findings are failures. */
  count: number;
  /** Its part of all failures, from 0 to 1. */
  share: number;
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
  /** Only if the pages link to some. Older stored scans lack it. */
  documents?: { linked: number; unchecked: number };
  /** Up to ten, most urgent first. */
  topFixes: CauseRow[];
}

export function summarise(stored: Report): Summary {
  const report = withCauses(stored);
  const byCategory = groupBy(report.findings, (finding) => categoryOf(finding, report.rules));
  const total = (category: Category): number => byCategory.get(category)?.length ?? 0;
  const failures = byCategory.get("failure") ?? [];
  const audited = report.pages.filter(wasAudited).length;
  const missed = report.pages.filter(wasMissed).length;
  const { documents = [] } = report;
  const partial = report.pages.filter((page) => page.status === "partial").length;
  return {
    pages: { total: audited + missed, audited, partial, missed },
    failures: failures.length,
    bySeverity: countBySeverity(failures),
    patterns: distinct(failures.map(({ patternFingerprint }) => patternFingerprint)).length,
    new: failures.filter((finding) => finding.change === "new").length,
    fixed: failuresAmong(report.fixed, report.rules).length,
    notRechecked: failuresAmong(report.notRechecked, report.rules).length,
    review: total("review"),
    bestPractices: total("best-practice"),
    validation: total("validation"),
    suppressed: total("suppressed"),
    ...(documents.length > 0 && {
      documents: {
        linked: documents.length,
        unchecked: documents.filter(({ checked }) => !checked).length,
      },
    }),
    topFixes: rowsOf(report, failures).slice(0, TOP_CAUSES),
  };
}

/** The causes of these findings, in the report's order. */
function rowsOf(report: Report & { causes: Cause[] }, findings: Finding[]): CauseRow[] {
  const byCause = groupBy(findings, ({ causeId }) => causeId);
  return report.causes.flatMap((cause) => {
    const own = byCause.get(cause.causeId);
    if (!own) return [];
    const lead = own.find(({ patternId }) => patternId === cause.patternId) ?? own[0];
    const rule = ruleOf(lead, report.rules);
    return {
      ...cause,
      patternId: lead.patternId,
      title: rule.title,
      count: own.length,
      pages: distinct(own.map(({ url }) => url)).length,
      share: own.length / findings.length,
    };
  });
}
