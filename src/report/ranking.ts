import { distinct, groupBy } from "../model/group.ts";
import type { Finding } from "../model/report.ts";
import { SEVERITIES, type Severity } from "../model/vocabulary.ts";

interface RankedPattern {
  findings: [Finding, ...Finding[]];
  severity: Severity;
  pages: number;
}

/** Groups findings by pattern: worst severity first, then most pages, then most instances. */
export function rankPatterns(findings: Finding[]): RankedPattern[] {
  return [...groupBy(findings, (finding) => finding.patternFingerprint).values()]
    .map((group) => ({
      findings: group,
      severity: worstOf(group),
      pages: distinct(group.map((finding) => finding.url)).length,
    }))
    .sort(
      (a, b) =>
        SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
        b.pages - a.pages ||
        b.findings.length - a.findings.length,
    );
}

export function worstOf(findings: Finding[]): Severity {
  return SEVERITIES.find((severity) => findings.some((f) => f.severity === severity)) ?? "minor";
}

export function countBySeverity(findings: Finding[]): Record<Severity, number> {
  const counts = { critical: 0, serious: 0, moderate: 0, minor: 0 };
  for (const { severity } of findings) counts[severity]++;
  return counts;
}
