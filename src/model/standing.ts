import type { Finding, Report } from "./report.ts";

/** Each finding has exactly one standing. Only `failure` counts in headlines and exit codes. */
export type Standing = "failure" | "review" | "best-practice" | "validation" | "suppressed";

export function standingOf(finding: Finding, rules: Report["rules"]): Standing {
  if (finding.suppressed) return "suppressed";
  const kind = rules[finding.rule]?.kind ?? "wcag";
  if (kind !== "wcag") return kind;
  return finding.outcome === "failed" ? "failure" : "review";
}

export function failuresAmong(findings: Finding[], rules: Report["rules"]): Finding[] {
  return findings.filter((finding) => standingOf(finding, rules) === "failure");
}
