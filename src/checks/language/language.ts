import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import type { Cap } from "../../model/page.ts";
import { defineRule, type Rule, type Verdict } from "../../rules/define-rule.ts";
import type { Check } from "../check.ts";
import { Detector } from "./detector.ts";
import type { Part } from "./language.page.ts";

const script = pageScript<typeof import("./language.page.ts")>("language");

const MAX_CHARACTERS = 100_000;
/** Few words can contradict a `lang`; more are needed to say that a passage wants one. */
const WORDS_WHERE_DECLARED = 5;
const WORDS_WHERE_UNMARKED = 15;

const NAMES = new Intl.DisplayNames("en-GB", { type: "language" });

const CAP: Cap = {
  what: "language",
  limit: MAX_CHARACTERS,
  note: `Only the first ${MAX_CHARACTERS.toLocaleString("en-GB")} characters were checked for their language.`,
  rules: ["lang-matches-text", "lang-change-unmarked"],
};

interface Reading {
  ref: Ref;
  declared: string;
  /** The name of the language that the text is plainly in, if that is another. */
  actual: string | undefined;
}

const pageLanguage = languageRule("html-lang-matches-text");
const partLanguage = languageRule("lang-matches-text");
const unmarkedLanguage = languageRule("lang-change-unmarked");

/** Finds text that is plainly in another language than the one declared for it. */
export function languageCheck(): Check {
  let loading: Promise<Detector> | undefined;
  return {
    async run({ frames }) {
      loading ??= Detector.load();
      const detector = await loading;
      const outputs = await inEachFrame(frames, async (frame) => {
        const { parts, capped } = await frame.call(script, "readParts", MAX_CHARACTERS);
        const found = parts.flatMap((part) => judge(part, part.isRoot && !frame.owner, detector));
        const examined = wholeFrame(frame, capped ? ["html-lang-matches-text"] : undefined);
        return { verdicts: found.map((verdict) => ({ ...verdict, frame })), examined, capped };
      });
      return {
        verdicts: outputs.flatMap(({ verdicts }) => verdicts),
        examined: outputs.map(({ examined }) => examined),
        caps: outputs.some(({ capped }) => capped) ? [CAP] : [],
      };
    },
  };
}

function judge({ ref, lang, passages }: Part, isPage: boolean, detector: Detector): Verdict[] {
  const code = detector.codeOf(lang);
  if (!code) return [];
  const read = (at: Ref, texts: string[], fewestWords: number): Reading => {
    const other = detector.otherLanguage(texts, code, fewestWords);
    return { ref: at, declared: lang, actual: other && NAMES.of(other) };
  };
  const whole = read(
    ref,
    passages.map(({ text }) => text),
    WORDS_WHERE_DECLARED,
  );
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
