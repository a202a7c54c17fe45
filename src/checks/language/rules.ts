import type { Ref } from "../../browser/dom/refs.page.ts";
import { defineRule, type Rule, type Verdict } from "../../rules/define-rule.ts";
import type { Detector } from "./detector.ts";
import type { Part } from "./language.page.ts";

/** Few words can contradict a `lang`; more are needed to say that a passage wants one. */
const WORDS_WHERE_DECLARED = 5;
const WORDS_WHERE_UNMARKED = 15;

const NAMES = new Intl.DisplayNames("en-GB", { type: "language" });

interface Reading {
  ref: Ref;
  declared: string;
  /** The name of the language that the text is plainly in, if that is another. */
  actual: string | undefined;
}

const pageLanguage = languageRule("html-lang-matches-text");
const partLanguage = languageRule("lang-matches-text");
const unmarkedLanguage = languageRule("lang-change-unmarked");

/** Whether a part is in the language that it declares, and if so, whether each of its passages is. */
export function judgePart(
  { ref, lang, passages }: Part,
  isPage: boolean,
  detector: Detector,
): Verdict[] {
  const code = detector.codeOf(lang);
  if (!code) return [];
  const read = (at: Ref, texts: string[], fewestWords: number): Reading => {
    const other = detector.otherLanguage(texts, code, fewestWords);
    return { ref: at, declared: lang, actual: other && NAMES.of(other) };
  };
  const all = passages.map(({ text }) => text);
  const whole = read(ref, all, WORDS_WHERE_DECLARED);
  const unmarked = (whole.actual ? [] : passages)
    .filter(({ text }) => text.length >= WORDS_WHERE_UNMARKED * 2)
    .map((passage) => read(passage.ref, [passage.text], WORDS_WHERE_UNMARKED));
  return [...(isPage ? pageLanguage : partLanguage)(whole), ...unmarked.flatMap(unmarkedLanguage)];
}

function languageRule(
  id: "html-lang-matches-text" | "lang-matches-text" | "lang-change-unmarked",
): Rule<Reading> {
  return defineRule("language", id, ({ ref, declared, actual }: Reading, { fail, pass }) =>
    actual ? fail(ref, "reads", { declared, actual }) : pass(ref),
  );
}
