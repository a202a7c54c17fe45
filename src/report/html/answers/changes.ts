// How a person's choice in a form changes the answers. None of this needs a browser.

import { AnswerBook, subjectOf } from "../../../analysis/audit/answer-book.ts";
import type { Answer, Verdict } from "../../../model/answers.ts";
import { distinct } from "../../../model/group.ts";
import { idsOf } from "../../../model/ids-of.ts";
import type { Instance } from "../../listing.ts";

/** The answers with one verdict for some of all instances, or with none. The other instances keep theirs. */
export function withVerdictOn(
  answers: Answer[],
  targets: Instance[],
  all: Instance[],
  verdict: Verdict | undefined,
): Answer[] {
  const chosen = new Set(targets);
  const others = all.filter((each) => !chosen.has(each));
  const { causeId } = targets[0] ?? {};
  // An answer to a cause would also speak for its instances on other cards, or behind a filter.
  const isWhole = causeId !== undefined && !others.some((each) => idsOf(each).includes(causeId));
  const replaced = new Set(
    targets.flatMap((each) =>
      verdict && !isWhole ? [each.instanceId, each.previousInstanceId] : idsOf(each),
    ),
  );
  const kept = answers.filter((answer) => !replaced.has(subjectOf(answer)));
  const given = !verdict
    ? []
    : isWhole
      ? [answerTo(causeId, targets, verdict)]
      : targets.map((each) => answerTo(each.instanceId, [each], verdict));
  const affected = others.filter((each) => idsOf(each).some((id) => replaced.has(id)));
  return [...kept, ...restated(affected, answers, kept), ...given];
}

export function withVerdictOnCriterion(
  answers: Answer[],
  criterion: string,
  verdict: Verdict | undefined,
): Answer[] {
  const kept = answers.filter((answer) => answer.criterion !== criterion);
  return verdict ? [...kept, { criterion, ...verdict }] : kept;
}

/** For instances that shared a wider answer which has gone: the same answer, each for itself. */
function restated(instances: Instance[], before: Answer[], after: Answer[]): Answer[] {
  const [was, is] = [new AnswerBook(before), new AnswerBook(after)];
  return instances.flatMap((instance) => {
    const subject = { ids: idsOf(instance), seen: instance.seen ?? "" };
    const { answer, clash = answer ? [answer] : [] } = was.rulingOn(subject);
    const isSame = JSON.stringify(was.rulingOn(subject)) === JSON.stringify(is.rulingOn(subject));
    return isSame ? [] : clash.map((each) => answerTo(instance.instanceId, [instance], each));
  });
}

function answerTo(id: string, instances: Instance[], verdict: Verdict): Answer {
  const seen = distinct(instances.flatMap((each) => each.seen ?? []));
  return { id, ...verdict, ...(seen.length > 0 && { seen }) };
}
