import { failuresAmong } from "../../model/category.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Finding, Report } from "../../model/report.ts";
import { SEVERITIES } from "../../model/vocabulary.ts";
import { criterionText, reachText } from "../../report/describe.ts";
import { ruleOf } from "../../report/listing.ts";
import { capitalise } from "../../report/wording.ts";
import type { Annotation } from "../job.ts";
import { originOf } from "../origin.ts";
import type { ChangedLines } from "./changed-lines.ts";

/** GitHub shows ten errors and ten warnings of a step, and the step may need one of each itself. */
const MOST_OF_A_LEVEL = 9;

/** One for each rule that fails on a changed line, worst first. `blocking` are those that fail the step. */
export async function annotationsOf(
  report: Report,
  changed: ChangedLines,
  blocking: Finding[],
): Promise<Annotation[]> {
  const rank = ({ severity }: Finding): number => SEVERITIES.indexOf(severity);
  const failures = failuresAmong(report.findings, report.rules).sort((a, b) => rank(a) - rank(b));
  const byPlace = groupBy(failures, (finding) => {
    const origin = originOf(finding);
    return `${origin?.file}:${origin?.line}:${finding.rule}`;
  });
  const blockers = new Set(blocking);
  const annotations: Annotation[] = [];
  for (const findings of byPlace.values()) {
    const [first] = findings;
    const origin = originOf(first);
    const place = origin && (await changed.find(origin));
    if (!place) continue;
    const rule = ruleOf(first, report.rules);
    const reach = reachText(findings.length, distinct(findings.map(({ url }) => url)).length);
    const criteria = rule.wcag.map((each) => `WCAG ${criterionText(each)}. `).join("");
    annotations.push({
      ...place,
      level: findings.some((finding) => blockers.has(finding)) ? "error" : "warning",
      title: rule.title,
      message: `${first.component}: ${first.fix?.summary ?? rule.fix}\n${criteria}${capitalise(first.severity)}, ${reach}. ${first.instanceId}`,
    });
  }
  return annotations;
}

export function thoseShown(annotations: Annotation[]): Annotation[] {
  const levels = groupBy(annotations, ({ level }) => level);
  return [...levels.values()].flatMap((ofLevel) => ofLevel.slice(0, MOST_OF_A_LEVEL));
}
