import type { Finding, Report } from "./report.ts";
import type { RuleKind } from "./vocabulary.ts";

/** Each finding has one category; CSV and SARIF call it `standing`. Only `failure` counts in headlines and exit codes. */
export type Category = "failure" | "review" | "best-practice" | "validation" | "suppressed";

export function categoryOf(finding: Finding, rules: Report["rules"]): Category {
  return categoryUnder(rules[finding.rule]?.kind ?? "wcag", finding);
}

export function categoryUnder(
  kind: RuleKind,
  finding: Pick<Finding, "suppressed" | "outcome">,
): Category {
  if (finding.suppressed) return "suppressed";
  if (kind !== "wcag") return kind;
  return finding.outcome === "failed" ? "failure" : "review";
}

export function failuresAmong(findings: Finding[], rules: Report["rules"]): Finding[] {
  return findings.filter((finding) => categoryOf(finding, rules) === "failure");
}
