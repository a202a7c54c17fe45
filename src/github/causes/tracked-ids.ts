import { groupBy } from "../../model/group.ts";
import type { Cause, Finding, Report } from "../../model/report.ts";

type WithCauses = Report & { causes: Cause[] };

/** The report with its causes under the IDs that have issues, so that one which has divided opens no more. */
export function underTrackedIds(report: WithCauses, tracked: ReadonlySet<unknown>): WithCauses {
  const renamed = new Map<string, string>();
  const rename = <Each extends Finding>(finding: Each): Each => {
    const { causeId = "", formerCauseId } = finding;
    if (!formerCauseId || tracked.has(causeId) || !tracked.has(formerCauseId)) return finding;
    renamed.set(causeId, formerCauseId);
    return { ...finding, causeId: formerCauseId };
  };
  const findings = report.findings.map(rename);
  const causes = report.causes.map((cause) => {
    return { ...cause, causeId: renamed.get(cause.causeId) ?? cause.causeId };
  });
  return {
    ...report,
    findings,
    causes: [...groupBy(causes, ({ causeId }) => causeId).values()].map(([first]) => first),
    fixed: report.fixed.map(rename),
    notRechecked: report.notRechecked.map(rename),
    overruled: report.overruled?.map(rename),
    dismissed: report.dismissed?.map(rename),
  };
}
