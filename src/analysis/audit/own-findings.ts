import type { OwnFinding } from "../../model/answers.ts";
import type { Finding, Report } from "../../model/report.ts";
import { asScanned } from "./as-scanned.ts";
import { findingOf } from "./own-finding.ts";
import { criterionOf, isPersons, ownRule } from "./own-rule.ts";

type Lists = Pick<Report, "findings" | "fixed" | "notRechecked" | "rules">;

/** The scan's lists, with the failures that people found. No scan can see those, so only a person fixes one. */
export function withOwnFindings(report: Report, own: OwnFinding[], baseline?: Report): Lists {
  const scanned = asScanned(report);
  const known = personsIn(baseline ?? report);
  const byFingerprint = (entries: OwnFinding[]): Map<string, Finding> =>
    new Map(
      entries.map((each) => findingOf(each, report.scan)).map((each) => [each.fingerprint, each]),
    );
  const gone = byFingerprint(own.filter(({ fixed }) => fixed));
  const listed = byFingerprint(own);
  const found = [...listed.values()]
    .filter(({ fingerprint }) => !gone.has(fingerprint))
    .map((finding): Finding => {
      const { change, firstSeen, suppressed } = known.get(finding.fingerprint) ?? finding;
      const isRecurring = baseline && known.has(finding.fingerprint);
      return { ...finding, change: isRecurring ? "recurring" : change, firstSeen, suppressed };
    });
  // Without a new scan, a finding that is taken out of the answers was a mistake.
  const earlier = baseline ? [...known.values()] : report.notRechecked.filter(isPersons);
  const unlisted = earlier.filter(({ fingerprint }) => !listed.has(fingerprint));
  const fixed = [...known.values(), ...report.fixed.filter(isPersons)].filter(({ fingerprint }) =>
    gone.has(fingerprint),
  );
  const rules = [...found, ...fixed, ...unlisted].map(({ rule }) => ownRule(criterionOf(rule)));
  const others = Object.entries(report.rules).filter(([rule]) => !isPersons({ rule }));
  return {
    findings: [...scanned.findings, ...found],
    fixed: [...scanned.fixed, ...fixed],
    notRechecked: [...scanned.notRechecked, ...unlisted],
    rules: Object.fromEntries([...others, ...rules]),
  };
}

function personsIn({ findings, dismissed = [], notRechecked }: Report): Map<string, Finding> {
  const all = [...findings, ...dismissed, ...notRechecked].filter(isPersons);
  return new Map(all.map((each) => [each.fingerprint, each]));
}
