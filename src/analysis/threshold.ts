import { failuresAmong } from "../model/category.ts";
import type { Finding, Report } from "../model/report.ts";
import { SEVERITIES, type Severity } from "../model/vocabulary.ts";

/** What `--fail-on` counts: unsuppressed WCAG failures that the baseline, if any, did not have. */
export function failuresAtOrAbove(report: Report, severity: Severity): Finding[] {
  const counted = SEVERITIES.slice(0, SEVERITIES.indexOf(severity) + 1);
  return failuresAmong(report.findings, report.rules).filter(
    (finding) => finding.change !== "recurring" && counted.includes(finding.severity),
  );
}
