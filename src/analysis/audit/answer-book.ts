import type { Answer, Verdict } from "../../model/answers.ts";
import { distinct, groupBy } from "../../model/group.ts";
import { wasSeen } from "./seen.ts";

/** A finding, as far as answers need it. */
export interface Subject {
  /** Every ID that leads to it, the narrowest first. */
  ids: string[];
  seen: string;
}

/** At most one of these is set. */
export interface Ruling {
  answer?: Verdict;
  /** Answers that disagree. None of them applies until a person settles it. */
  clash?: Verdict[];
  /** It was given for the element as it was before, or for unlike elements of its cause. */
  earlierAnswer?: Verdict;
}

interface Entry {
  answer: Answer;
  seen: Set<string> | undefined;
}

/** Finds the answer that applies. The report's script runs this too, so that its counts agree. */
export class AnswerBook {
  private readonly bySubject: Map<string, Entry[]>;

  constructor(answers: Answer[]) {
    const entries = answers.map((answer) => ({
      answer,
      seen: answer.seen && new Set(answer.seen),
    }));
    this.bySubject = groupBy(entries, ({ answer }) => subjectOf(answer));
  }

  rulingOn({ ids, seen }: Subject): Ruling {
    const given = ids.map((id) => this.bySubject.get(subjectOf({ id })) ?? []);
    const current = given
      .map((entries) => entries.filter((entry) => !entry.seen || wasSeen(entry.seen, seen)))
      .find(({ length }) => length > 0);
    if (current) return rulingOf(current);
    const lapsed = given.find(({ length }) => length > 0)?.at(-1);
    return lapsed ? { earlierAnswer: verdictOf(lapsed) } : {};
  }

  rulingOnCriterion(sc: string): Omit<Ruling, "earlierAnswer"> {
    return rulingOf(this.bySubject.get(sc) ?? []);
  }
}

/** The ID or the criterion, in one spelling. */
export function subjectOf({ id, criterion = "" }: Pick<Answer, "id" | "criterion">): string {
  return id ? `A11Y-${id.slice(5).toLowerCase()}` : criterion;
}

function rulingOf(entries: Entry[]): Ruling {
  const verdicts = entries.map(verdictOf);
  if (distinct(verdicts.map(({ verdict }) => verdict)).length > 1) return { clash: verdicts };
  return verdicts.length > 0 ? { answer: verdicts.at(-1) } : {};
}

function verdictOf({ answer: { verdict, note, by, date } }: Entry): Verdict {
  return { verdict, ...(note && { note }), ...(by && { by }), ...(date && { date }) };
}
