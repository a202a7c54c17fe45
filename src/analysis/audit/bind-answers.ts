import type { Answer, Answers } from "../../model/answers.ts";
import { distinct, groupBy } from "../../model/group.ts";
import { type Subject, subjectOf } from "./answer-book.ts";
import { keyOf } from "./merge-answers.ts";

/** One report, as a source of what a person saw. */
export interface Sight {
  subjects: Subject[];
  /** The answers that were applied to it. */
  answers: Answer[];
}

/** Gives each answer that does not say what was seen the elements of the first report that has its ID. */
export function withSeen(answers: Answers, sights: Sight[]): Answers {
  const sources = sights.map((sight) => {
    const [applied, digestsOf] = [groupBy(sight.answers, keyOf), digestsById(sight.subjects)];
    // With a new date, it has been given again.
    return (answer: Answer) =>
      applied.get(keyOf(answer))?.find(({ date }) => date === answer.date)?.seen ??
      digestsOf(answer);
  });
  const bind = (answer: Answer): Answer => {
    if (answer.seen) return answer;
    const seen = sources.map((seenIn) => seenIn(answer)).find(Boolean);
    return seen ? { ...answer, seen } : answer;
  };
  return { ...answers, answers: answers.answers.map(bind) };
}

/** The reverse, for a comment, which has little room and names its report. */
export function withoutSeen(answers: Answers, subjects: Subject[]): Answers {
  const digestsOf = digestsById(subjects);
  const shorten = (answer: Answer): Answer => {
    const { seen, ...short } = answer;
    const own = new Set(seen);
    return digestsOf(answer)?.every((digest) => own.has(digest)) ? short : answer;
  };
  return { ...answers, answers: answers.answers.map(shorten) };
}

function digestsById(subjects: Subject[]): (answer: Answer) => string[] | undefined {
  const pairs = subjects.flatMap(({ ids, seen }) => ids.map((id) => ({ id, seen })));
  const byId = groupBy(pairs, ({ id }) => id);
  return (answer) => {
    const found = byId.get(subjectOf(answer));
    return found && distinct(found.map(({ seen }) => seen));
  };
}
