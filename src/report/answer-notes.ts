import { subjectOf } from "../analysis/audit/answer-book.ts";
import { distinct } from "../model/group.ts";
import { idsOf } from "../model/ids-of.ts";
import type { Finding, Report } from "../model/report.ts";
import { tallyOf } from "./exports/remarks.ts";
import { number } from "./wording.ts";

const NAMED = 5;

/** What became of the answers, if there are any: above all, of those that did not apply. */
export function notesOnAnswers(report: Report): string[] {
  const { answers, findings, dismissed = [], criteria = [], fixed, notRechecked } = report;
  if (!answers) return [];
  const known = new Set([...findings, ...dismissed, ...fixed, ...notRechecked].flatMap(idsOf));
  const idsWhere = (has: (finding: Finding) => unknown): string[] =>
    findings.filter(has).map(({ instanceId }) => instanceId);
  const lists = {
    "Answers have lapsed, since the element is not as it was seen": idsWhere(
      (each) => each.earlierAnswer,
    ),
    "Answers disagree, so none of them applies": [
      ...criteria.filter(({ clash }) => clash).map(({ sc }) => sc),
      ...idsWhere((each) => each.clash),
    ],
    "Answers match no finding of this scan": distinct(
      answers.answers.filter(({ id }) => id).map(subjectOf),
    ).filter((id) => !known.has(id)),
  };
  return [
    `Of ${criteria.length} success criteria, ${tallyOf(criteria)}.`,
    ...Object.entries(lists)
      .filter(([, names]) => names.length > 0)
      .map(([what, names]) => `${what}: ${firstOf(names)}.`),
  ];
}

function firstOf(names: string[]): string {
  const more = names.length - NAMED;
  return names.slice(0, NAMED).join(", ") + (more > 0 ? ` and ${number(more)} more` : "");
}
