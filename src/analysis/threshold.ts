import { failuresAmong } from "../model/category.ts";
import { exploringSteps } from "../model/exploring-steps.ts";
import { distinct } from "../model/group.ts";
import type { Finding, Report } from "../model/report.ts";
import { ENGINE_IDS, REFEREE_IDS, SEVERITIES, type Severity } from "../model/vocabulary.ts";
import { toolOf } from "../rules/catalog.ts";

/** What `--fail-on` counts: unsuppressed WCAG failures that the baseline, if any, did not have. */
export function failuresAtOrAbove(report: Report, severity: Severity): Finding[] {
  const counted = SEVERITIES.slice(0, SEVERITIES.indexOf(severity) + 1);
  return failuresAmong(report.findings, report.rules).filter(
    (finding) => finding.change !== "recurring" && counted.includes(finding.severity),
  );
}

/** If all these failures come from checks that the baseline never ran: what to tell the user. */
export function newChecksNote(
  failures: Finding[],
  baseline: Report | undefined,
): string | undefined {
  if (!baseline || failures.length === 0) return undefined;
  const { checks, referee = [] } = baseline.scan;
  const ran = new Set<string>([...ENGINE_IDS, ...[...checks, ...referee].map(({ id }) => id)]);
  const unrun = failures.map(({ engines, state }) => {
    const tools =
      exploringSteps(state).length > 0 && !ran.has("interact")
        ? ["interact"]
        : engines.filter(({ outcome }) => outcome === "failed").map(toolOf);
    return tools.some((tool) => ran.has(tool)) ? [] : tools;
  });
  if (unrun.some(({ length }) => length === 0)) return undefined;
  const names = distinct(
    unrun.flat().map((id) => (REFEREE_IDS.some((each) => each === id) ? "the referee" : id)),
  );
  return `All of them come from checks that the baseline never ran (${names.sort().join(", ")}), so the pages may not have changed. To renew the baseline, use this scan's report.json as the baseline from now on.`;
}
