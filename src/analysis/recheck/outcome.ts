import { categoryOf } from "../../model/category.ts";
import type { Finding, Report } from "../../model/report.ts";
import { isPersons } from "../audit/own-rule.ts";

/** What has become of the findings that were rechecked. */
export interface RecheckOutcome {
  fixed: Finding[];
  /** As they are now. */
  remaining: Finding[];
  notRechecked: Finding[];
  added: Finding[];
}

/** `now` is the report of the recheck, with the report that had these findings as its baseline. */
export function outcomeOf(wanted: Finding[], now: Report): RecheckOutcome {
  const ids = new Set(wanted.map(({ instanceId }) => instanceId));
  const rules = new Set(wanted.map(({ rule }) => rule));
  const remaining = [...now.findings, ...(now.dismissed ?? [])].filter(
    ({ instanceId, previousInstanceId = "" }) => ids.has(instanceId) || ids.has(previousInstanceId),
  );
  const fixed = now.fixed.filter(({ instanceId }) => ids.has(instanceId));
  const known = new Set(
    [...fixed, ...remaining].flatMap((each) => [each.instanceId, each.previousInstanceId]),
  );
  // An edit can give an element another ID and leave its fault, so any finding of the rule counts.
  const counts = (finding: Finding): boolean =>
    categoryOf(finding, now.rules) === "failure" ||
    (rules.has(finding.rule) && !finding.suppressed);
  return {
    fixed,
    remaining,
    notRechecked: wanted.filter(({ instanceId }) => !known.has(instanceId)),
    added: now.findings.filter(
      (each) =>
        each.change !== "recurring" &&
        !known.has(each.instanceId) &&
        !isPersons(each) &&
        counts(each),
    ),
  };
}
