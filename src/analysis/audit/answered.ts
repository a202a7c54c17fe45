import { compactCopy } from "../../model/compact-copy.ts";
import { idsOf } from "../../model/ids-of.ts";
import type { Finding } from "../../model/report.ts";
import type { Ruling, Subject } from "./answer-book.ts";
import { seenOf } from "./seen.ts";

type Answerable = Pick<Finding, "outcome" | "outcomeBeforeAnswer" | keyof Ruling>;

export function subjectIn(finding: Finding): Subject {
  return { ids: idsOf(finding), seen: seenOf(finding) };
}

/** The finding under this ruling alone, whatever applied before. With none, it is as the scan left it. */
export function withRuling<Each extends Answerable>(finding: Each, ruling: Ruling = {}): Each {
  if (!hasRuling(finding) && !hasRuling(ruling)) return finding;
  const { answer, clash, earlierAnswer, outcomeBeforeAnswer, ...rest } = finding;
  const outcome = outcomeBeforeAnswer ?? finding.outcome;
  const isConfirmed = ruling.answer?.verdict === "fails" && outcome !== "failed";
  const decided = isConfirmed ? { outcome: "failed", outcomeBeforeAnswer: outcome } : { outcome };
  return compactCopy(rest, { ...decided, ...ruling }) as Each;
}

/** A person has said that it is no barrier. */
export function isDismissed({ answer }: Ruling): boolean {
  return answer !== undefined && answer.verdict !== "fails";
}

function hasRuling({ answer, clash, earlierAnswer }: Ruling): boolean {
  return Boolean(answer ?? clash ?? earlierAnswer);
}
