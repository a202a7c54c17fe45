import type { CriterionResult } from "../../model/answers.ts";
import type { Page } from "../../model/page.ts";
import type { Finding, Report } from "../../model/report.ts";
import type { Criterion, RuleInfo } from "../../model/rule.ts";
import { CRITERIA, isInVersion, isWithin } from "../../model/wcag.ts";
import { AnswerBook } from "./answer-book.ts";
import { isPersons } from "./own-rule.ts";
import { evidenceOfAbsence } from "./proposals.ts";

/** A finding, as far as a criterion's result needs it. */
export type Counted = Pick<
  Finding,
  "rule" | "outcome" | "suppressed" | "answer" | "outcomeBeforeAnswer"
>;

export interface Evidence<Each extends Counted = Counted> {
  scan: Pick<Report["scan"], "level" | "wcag" | "profile">;
  pages?: Pick<Page, "status" | "contents" | "document">[];
  rules: Record<string, Pick<RuleInfo, "kind" | "wcag">>;
  findings: Each[];
  notRechecked: Counted[];
}

function criteriaInScope({ level, wcag }: Evidence["scan"]): Criterion[] {
  return CRITERIA.filter((each) => isWithin(each.level, level) && isInVersion(each.sc, wcag));
}

/** Only a person passes a criterion, and not while a failure stands. */
export function criteriaOf(evidence: Evidence, book: AnswerBook): CriterionResult[] {
  const current = byCriterion(evidence.findings, evidence.rules);
  const earlier = byCriterion(evidence.notRechecked, evidence.rules);
  return criteriaInScope(evidence.scan).map(({ sc }) => {
    const findings = current.get(sc) ?? [];
    const failures = findings.filter(hasFailed);
    const counts = {
      failures: failures.length,
      notRechecked: earlier.get(sc)?.filter(hasFailed).length ?? 0,
      questions: findings.filter((each) => !hasFailed(each) && !each.suppressed).length,
    };
    const ruling = book.rulingOnCriterion(sc);
    const decision = decide(failures, counts.notRechecked, ruling.answer);
    const absence =
      decision.status === "open" &&
      findings.length + counts.notRechecked === 0 &&
      evidenceOfAbsence(sc, evidence.pages ?? [], evidence.scan.profile !== undefined);
    const proposal = absence && {
      proposal: { verdict: "not-applicable", evidence: absence } as const,
    };
    return { sc, ...decision, ...counts, ...ruling, ...proposal };
  });
}

/** A stored report's results. One from before answers gets them from its findings. */
export function resultsIn(report: Report): CriterionResult[] {
  return report.criteria ?? criteriaOf(report, new AnswerBook([]));
}

/** To fail a best practice is not to fail the criterion that it is related to. */
export function byCriterion<Each extends Counted>(
  findings: Each[],
  rules: Evidence["rules"],
): Map<string, Each[]> {
  const lists = new Map(CRITERIA.map(({ sc }): [string, Each[]] => [sc, []]));
  for (const finding of findings) {
    const rule = rules[finding.rule];
    if (rule?.kind === "wcag") for (const { sc } of rule.wcag) lists.get(sc)?.push(finding);
  }
  return lists;
}

/** A suppressed failure counts too: visitors still meet it. */
export function hasFailed({ outcome }: Counted): boolean {
  return outcome === "failed";
}

function decide(
  failures: Counted[],
  notRechecked: number,
  answer: CriterionResult["answer"],
): Pick<CriterionResult, "status" | "decidedBy"> {
  if (failures.some((each) => !isPersons(each) && !each.outcomeBeforeAnswer)) {
    return { status: "fails", decidedBy: "scan" };
  }
  if (failures.length > 0 || answer?.verdict === "fails") {
    return { status: "fails", decidedBy: "person" };
  }
  if (!answer || notRechecked > 0) return { status: "open" };
  return { status: answer.verdict, decidedBy: "person" };
}
