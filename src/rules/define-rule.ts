import { digest } from "../browser/dom/digest.ts";
import type { Ref } from "../browser/dom/refs.page.ts";
import type { Contrast } from "../model/evidence.ts";
import type { AnyCheckId, Outcome } from "../model/vocabulary.ts";
import { ENTRIES, type ExactEntry, type RuleId } from "./catalog/index.ts";
import { fillIn, type Values } from "./sentences.ts";

/** What a rule made of one element. An element with no verdict was not examined. */
export interface Verdict<Subject = Ref> {
  check: AnyCheckId;
  rule: RuleId;
  ref: Subject;
  outcome: Outcome | "passed";
  message: string;
  contrast?: Contrast;
  /** Questions of one rule that have the same number are asked once on a page. */
  sameQuestion?: number;
}

/** One of our own rules: a pure function of what a probe recorded. */
export interface Rule<Observed, Subject = Ref> {
  (observed: Observed): Verdict<Subject>[];
  id: RuleId;
}

/** The ids of the rules for which the catalog has sentences of this check. */
export type IdOf<Check extends AnyCheckId> = Extract<
  ExactEntry,
  { checks: Record<Check, object> }
>["id"];

type SentencesOf<Check extends AnyCheckId, Id> =
  Extract<ExactEntry, { id: Id }> extends { checks: Record<Check, infer Sentences> }
    ? Sentences
    : never;

type Say<Sentences, Subject> = <Key extends keyof Sentences & string>(
  ref: Subject,
  sentence: Key,
  ...values: Values<Sentences[Key]>
) => Verdict<Subject>;

interface Verdicts<Sentences, Subject> {
  fail: Say<Sentences, Subject>;
  /** A person must decide. */
  ask: Say<Sentences, Subject>;
  pass(ref: Subject): Verdict<Subject>;
  /** It passes, whatever an engine says of it. The sentence gives the reason. */
  overrule: Say<Sentences, Subject>;
}

export type Judge<Check extends AnyCheckId, Id, Observed, Subject = Ref> = (
  observed: Observed,
  verdicts: Verdicts<SentencesOf<Check, Id>, Subject>,
) => Verdict<Subject> | Verdict<Subject>[] | undefined;

/** Ties a judgement to its entry in the catalog. A wrong id, sentence or value is a type error. */
export function defineRule<
  Check extends AnyCheckId,
  Id extends IdOf<Check>,
  Observed,
  Subject = Ref,
>(check: Check, rule: Id, judge: Judge<Check, Id, Observed, Subject>): Rule<Observed, Subject> {
  const sentences: Record<string, string> =
    ENTRIES.find(({ id }) => id === rule)?.checks?.[check] ?? {};
  const say =
    (outcome: Verdict["outcome"]) =>
    (ref: Subject, key: string, values?: Record<string, string | number>): Verdict<Subject> => ({
      check,
      rule,
      ref,
      outcome,
      message: fillIn(sentences[key] ?? "", values),
    });
  const verdicts: Verdicts<SentencesOf<Check, Id>, Subject> = {
    fail: say("failed"),
    ask: say("cantTell"),
    overrule: say("passed"),
    pass: (ref) => ({ check, rule, ref, outcome: "passed", message: "" }),
  };
  const apply = (observed: Observed): Verdict<Subject>[] =>
    [judge(observed, verdicts) ?? []].flat();
  return Object.assign(apply, { id: rule });
}

/** The same verdict, as one of several questions that one answer settles. */
export function askedOnce(likeness: string, verdict: Verdict): Verdict {
  return { ...verdict, sameQuestion: digest(likeness) };
}

/** A failure or a question, which a report shows. */
export function isFinding<Each extends Verdict<unknown>>(
  verdict: Each,
): verdict is Each & { outcome: Outcome } {
  return verdict.outcome !== "passed";
}
