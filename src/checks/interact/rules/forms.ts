import { type Field, type FormMessage, leftPage, type Records } from "../records.ts";
import { FILLER, SAYS_NOTHING } from "../words.ts";
import { on, type RecordRule } from "./on.ts";

type Submission = Records["submission"];

export const FORM_RULES: RecordRule[] = [
  on("focusing", "context-change-on-focus", ({ control: { ref }, effect }, { fail, pass }) => {
    if (leftPage(effect)) return fail(ref, "leaves");
    if (effect.wasStopped) return undefined;
    return effect.dialog?.isModal || effect.alerted ? fail(ref, "dialog") : pass(ref);
  }),
  on(
    "input",
    "form-change-of-context",
    ({ control: { ref }, effect, wasWarned }, { ask, fail, pass }) => {
      if (wasWarned) return pass(ref);
      // A script may put a filter into the address without showing another page.
      if (effect.departed) return fail(ref, "leaves");
      if (effect.wasStopped) return undefined;
      if (effect.dialog?.isModal || effect.alerted) return fail(ref, "dialog");
      return effect.focus === "elsewhere" ? ask(ref, "movesFocus") : pass(ref);
    },
  ),
  // 3.3.8 is about signing in, and not about choosing a password.
  on(
    "paste",
    "accessible-authentication",
    ({ control: { ref }, isSignIn, isRefused }, { fail, pass }) =>
      isSignIn && isRefused ? fail(ref, "refuses") : pass(ref),
  ),
  on("submission", "error-not-described", (submission, { fail, pass }) => {
    const { form, fields, messages, followsErrors } = submission;
    // A message that still shows from the first attempt is not new, and yet it says what is wrong.
    if (followsErrors) return undefined;
    const silent = fields.filter(({ isRepainted, hasErrorText }) => isRepainted && !hasErrorText);
    if (messages.length === 0)
      return [pass(form), ...silent.map(({ ref }) => fail(ref, "colourOnly"))];
    const [only, ...others] = errorsOf(submission);
    const isVague = only && others.length === 0 && !only.beside && SAYS_NOTHING.test(only.text);
    return isVague && fields.length > 1 ? fail(only.ref, "noField", only) : pass(form);
  }),
  untiedErrorRule("error-not-associated", false),
  untiedErrorRule("error-describes-field", true),
  on("submission", "error-suggestion", (submission, { ask, pass }) => {
    if (submission.attempt === "empty") return undefined;
    const questions = submission.fields.flatMap((field) => {
      const errors = errorsBeside(field, submission);
      const isBare = errors.every(({ text }) => SAYS_NOTHING.test(text));
      return isBare && errors[0] ? ask(field.ref, "bare", errors[0]) : [];
    });
    return [pass(submission.form), ...questions];
  }),
  on("submission", "status-message", (submission, { fail, pass }) => {
    const [first] = errorsOf(submission);
    return first && !submission.announced ? fail(first.ref, "errors") : pass(submission.form);
  }),
];

/** 1.3.1 accepts an error that names its field, so there a tie is only good advice. */
function untiedErrorRule(
  id: "error-not-associated" | "error-describes-field",
  namesField: boolean,
): RecordRule {
  return on("submission", id, (submission, { fail, pass }) => {
    const failures = submission.fields.flatMap((field) => {
      const errors = errorsBeside(field, submission);
      const untied = errors.find(({ beside }) => !beside?.isTied);
      if (!untied || errors.some(({ text }) => names(text, field)) !== namesField) return [];
      return fail(field.ref, "untied", { text: untied.text, field: field.name });
    });
    return [pass(submission.form), ...failures];
  });
}

/** Once a field is marked as wrong, all that the form newly says is taken to be about errors. */
function errorsOf({ fields, messages }: Submission): FormMessage[] {
  const isRefused = fields.some(
    ({ isMarkedInvalid, isRepainted }) => isMarkedInvalid || isRepainted,
  );
  return messages.filter(({ readsAsError }) => isRefused || readsAsError);
}

function errorsBeside({ ref }: Field, submission: Submission): FormMessage[] {
  return errorsOf(submission).filter(({ beside }) => beside?.field === ref);
}

/** "Enter your email" names "Email address": it has a word of the label that is no mere filler. */
function names(text: string, { label }: Field): boolean {
  const wordsOf = (words: string): string[] => words.toLowerCase().match(/\p{L}+/gu) ?? [];
  const said = wordsOf(text);
  const telling = wordsOf(label).filter((word) => !FILLER.test(word));
  return telling.some((word) => said.includes(word) && (word.length > 3 || telling.length === 1));
}
