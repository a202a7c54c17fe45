import { distinct, groupBy } from "../model/group.ts";
import type { Finding } from "../model/report.ts";
import { originText } from "../report/describe.ts";
import { oneLine } from "../report/plain-text.ts";
import { count } from "../report/wording.ts";
import { NO_FIX, type Plan } from "../source/edit/plan.ts";

/** What `fix` did, and what it left alone and why. */
export function fixSummary({ files, leftAlone }: Plan, isWritten: boolean): string {
  const fixed = files.flatMap(({ findings }) => findings);
  const extent = `${count(files.length, "file")}, for ${count(fixed.length, "finding")}`;
  const outcome = isWritten
    ? `Changed ${extent}. Build and scan again to confirm.`
    : `This would change ${extent}. Add --write to apply it.`;
  const reasons = [...groupBy(leftAlone, ({ reason }) => reason)].flatMap(([reason, group]) => {
    const findings = group.map(({ finding }) => finding);
    // These are most of a report, which already lists them.
    const lines = reason === NO_FIX ? [byRule(findings)] : byPlace(findings);
    return [`  ${oneLine(reason)}`, ...lines.map((line) => `    ${oneLine(line)}`)];
  });
  return [
    ...(leftAlone.length > 0
      ? [`Left alone: ${count(leftAlone.length, "finding")}.`, ...reasons, ""]
      : []),
    files.length > 0 ? outcome : "No file was changed.",
  ].join("\n");
}

function byRule(findings: Finding[]): string {
  return [...groupBy(findings, ({ rule }) => rule)]
    .map(([rule, { length }]) => `${rule} (${length})`)
    .join(", ");
}

function byPlace(findings: Finding[]): string[] {
  const groups = groupBy(findings, ({ rule, origin, patternId, fix }) =>
    [rule, origin ? originText(origin) : patternId, fix?.after].join(),
  );
  return [...groups.values()].map((group) => {
    const [{ instanceId, rule, origin, component }] = group;
    const more = distinct(group.map((each) => each.instanceId)).length - 1;
    return `${instanceId}${more > 0 ? ` and ${more} more` : ""}: ${rule}, ${origin ? originText(origin) : component}`;
  });
}
