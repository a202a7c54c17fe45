import type { Answers } from "../../model/answers.ts";
import { idsOf } from "../../model/ids-of.ts";
import type { Finding, Report } from "../../model/report.ts";
import type { Suppressions } from "../suppression.ts";
import { withFindings } from "../with-findings.ts";
import { AnswerBook, subjectOf } from "./answer-book.ts";
import { isDismissed, subjectIn, withRuling } from "./answered.ts";
import { type Sight, withSeen } from "./bind-answers.ts";
import { criteriaOf } from "./criteria.ts";
import { withOwnFindings } from "./own-findings.ts";
import { isPersons } from "./own-rule.ts";

interface Context {
  /** For a new scan. It tells what the person saw, and which of their own findings are known. */
  baseline?: Report;
  suppressions?: Suppressions;
}

/** The report under these answers, in place of any that it had. */
export function applyAnswers(
  report: Report,
  given: Answers | undefined,
  { baseline, suppressions }: Context,
): Report {
  // Digests are costly, and most findings of a large report have no answer.
  const named = new Set(given?.answers.map(subjectOf));
  const isNamed = (finding: Finding): boolean =>
    named.size > 0 && idsOf(finding).some((id) => named.has(id));
  const sources = baseline ? [baseline, report] : [report];
  const answers =
    given &&
    withSeen(
      given,
      sources.map((each) => sightOf(each, isNamed)),
    );
  const book = new AnswerBook(answers?.answers ?? []);
  const rule = (plain: Finding): Finding => {
    const finding = suppressions?.applyTo(plain) ?? plain;
    const ruling = isNamed(finding) ? book.rulingOn(subjectIn(finding)) : {};
    // A person's own finding is its own answer, until someone dismisses it.
    return isPersons(finding) && !isDismissed(ruling) ? finding : withRuling(finding, ruling);
  };
  const standing = (findings: Finding[]): Finding[] => findings.filter((one) => !isDismissed(one));

  const lists = withOwnFindings(report, answers?.findings ?? [], baseline);
  const ruled = lists.findings.map(rule).map(returnedSince(baseline));
  const answered = {
    ...withFindings({ ...report, rules: lists.rules }, standing(ruled)),
    dismissed: ruled.filter(isDismissed),
    fixed: standing(lists.fixed.map(rule)),
    notRechecked: standing(lists.notRechecked.map(rule)),
    answers,
  };
  return { ...answered, criteria: criteriaOf(answered, book) };
}

function sightOf(
  { findings, dismissed = [], answers }: Report,
  isNamed: (finding: Finding) => boolean,
): Sight {
  const subjects = [...findings, ...dismissed].filter(isNamed).map(subjectIn);
  return { subjects, answers: answers?.answers ?? [] };
}

/** A failure whose dismissal has lapsed is one that the gate has never counted. */
function returnedSince(baseline: Report | undefined): (finding: Finding) => Finding {
  const dismissed = new Set(baseline?.dismissed?.map(({ fingerprint }) => fingerprint));
  return (finding) =>
    finding.earlierAnswer && dismissed.has(finding.fingerprint)
      ? { ...finding, change: "new" }
      : finding;
}
