import { distinct, groupBy } from "../model/group.ts";
import type { Finding, Pattern, Report } from "../model/report.ts";
import { causesOf } from "./causes/causes.ts";
import { inPatternOrder } from "./patterns.ts";

/** A finished report with other findings, and with its patterns and causes counted again. */
export function withFindings(report: Report, findings: Finding[]): Report {
  const known = new Map(report.patterns.map((each) => [each.patternFingerprint, each]));
  const patterns = [...groupBy(findings, ({ patternFingerprint }) => patternFingerprint)].map(
    ([fingerprint, instances]) => recounted(known.get(fingerprint), instances),
  );
  const places = new Map(report.causes?.map((cause) => [cause.causeId, cause]));
  const causes = causesOf(findings, { rules: report.rules, patterns }).map((cause) => {
    const { origin, originCandidates } = places.get(cause.causeId) ?? {};
    return { ...cause, ...(origin && { origin }), ...(originCandidates && { originCandidates }) };
  });
  return { ...report, findings, patterns: inPatternOrder(patterns), causes };
}

function recounted(known: Pattern | undefined, instances: [Finding, ...Finding[]]): Pattern {
  const [{ patternId, patternFingerprint, rule, severity }] = instances;
  return {
    ...(known ?? { patternId, patternFingerprint, rule, severity }),
    pages: distinct(instances.map(({ url }) => url)).length,
    instances: instances.length,
  };
}
