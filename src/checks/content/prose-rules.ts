import { defineRule } from "../../rules/define-rule.ts";
import { isGibberish } from "../gibberish.ts";
import type { Passage, Title } from "./prose.page.ts";
import type { Worded } from "./worded.page.ts";
import { bare, mentions, says } from "./words.ts";

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Thaana}\p{Script=Syriac}]/gu;
const NAMES_IT = /["“”„«‘]|\b(label+ed|called|named|marked|titled|says|reads)\b/i;
const SPACED = /(?<!\S)\p{Script=Latin}(?:\s+\p{Script=Latin}){3,}(?![\p{L}\p{N}])/gu;
/** Styled letters from the block for mathematics, or a Cyrillic or Greek twin inside a Latin word. */
const LOOK_ALIKES =
  /[\u{1D400}-\u{1D6A3}]{4,}|(?<!\p{L})(?=[а-яα-ωϲ]*[a-z])(?=[a-z]*[аеорсхуіοϲ])[a-zаеорсхуіοϲ]{4,}(?!\p{L})/iu;
const FILE_NAME = /^[\w/-]+\.(html?|php|aspx?|jsp)$/i;
const FEWEST_LINES = 4;

export const PASSAGE_RULES = [
  defineRule("content", "sensory-instruction", (passage: Passage, { fail, ask, pass }) => {
    const { ref, controls } = passage;
    const sentence = sentenceWith(passage, "sensory");
    if (!sentence || !controls || controls.isMarked || NAMES_IT.test(sentence)) return pass(ref);
    const mayNameIt = controls.names.some(
      (name) => name.length > 2 && sentence.toLowerCase().includes(name),
    );
    return (mayNameIt ? ask : fail)(ref, "points", { sentence });
  }),
  defineRule("content", "colour-instruction", (passage: Passage, { fail, pass }) => {
    const sentence = sentenceWith(passage, "byColour") ?? "";
    const marksFields = /required|mandatory|error|wrong|must/i.test(sentence);
    const hasOtherSign = /\*|asterisk|star|and (have|marked)|word/i.test(sentence);
    return marksFields && !hasOtherSign
      ? fail(passage.ref, "colour", { sentence })
      : pass(passage.ref);
  }),
  defineRule(
    "content",
    "text-direction",
    ({ ref, text, hasDirection }: Passage, { fail, pass }) => {
      const isRightToLeft = count(text, RIGHT_TO_LEFT) > count(text, /\p{L}/gu) * 0.8;
      return isRightToLeft && count(text, / /g) >= 3 && !hasDirection
        ? fail(ref, "missing")
        : pass(ref);
    },
  ),
  defineRule(
    "content",
    "text-spaced-letters",
    ({ ref, runs, isPreformatted }: Passage, { fail, pass }) => {
      const word = runs.flatMap((run) => run.match(SPACED) ?? []).find(spellsWord);
      return word && !isPreformatted ? fail(ref, "spaced", { word }) : pass(ref);
    },
  ),
  defineRule("content", "text-look-alikes", ({ ref, text }: Passage, { fail, pass }) => {
    const [word] = LOOK_ALIKES.exec(text) ?? [];
    // In Russian or Greek, such a word is a slip of the keyboard.
    const isForeign =
      count(text, /[^\P{L}\p{Script=Latin}\p{Script=Common}]/gu) > text.length / 2 + 2;
    return word && !isForeign ? fail(ref, "lookAlikes", { word }) : pass(ref);
  }),
  defineRule(
    "content",
    "text-as-picture",
    ({ ref, text, isPreformatted }: Passage, { ask, pass }) => {
      const isDrawn = count(text, /[-_|/\\+*#=@.:^~<>()─-▟]/g) > count(text, /\S/g) * 0.6;
      return isPreformatted && isDrawn && count(text, /\S.*/g) >= FEWEST_LINES
        ? ask(ref, "drawn")
        : pass(ref);
    },
  ),
  defineRule(
    "content",
    "text-as-table",
    ({ ref, text, isPreformatted }: Passage, { ask, pass }) => {
      const rows = count(text, /^ *\S.*?(\t+| {2,})\S.*?(\t+| {2,})\S/gm);
      const isCode =
        /[{};=$<>#]/.test(text) || count(text, /[\p{L}\p{N}]/gu) < count(text, /\S/g) / 2;
      return isPreformatted && rows >= FEWEST_LINES - 1 && !isCode
        ? ask(ref, "columns")
        : pass(ref);
    },
  ),
];

export const generatedText = defineRule(
  "content",
  "css-generated-text",
  ({ ref, text }: Worded, { fail }) => fail(ref, "generated", { text }),
);

export const titleDescriptive = defineRule(
  "content",
  "document-title-descriptive",
  (title: Title, { fail, ask, pass }) => {
    const { ref, text, heading, wordsOnPage } = title;
    // No title is the engines' to report, and a page may well be about “index.html”.
    if (!text || bare(heading).includes(bare(text))) return pass(ref);
    const inEnglish = { ...title, language: "en" };
    const isDefault =
      says(title, "placeholder") ||
      says(inEnglish, "placeholder") ||
      says(inEnglish, "defaultTitle");
    if (isDefault || FILE_NAME.test(text)) return fail(ref, "placeholder", { text });
    if (isGibberish(text) && !wordsOnPage?.length) return fail(ref, "gibberish", { text });
    const isUnrelated = wordsOnPage?.length === 0 && count(text, /\p{Script=Latin}{4,}/gu) > 1;
    return isUnrelated ? ask(ref, "unrelated", { text }) : pass(ref);
  },
);

function sentenceWith(
  { text, language }: Passage,
  kind: "sensory" | "byColour",
): string | undefined {
  return text.split(/(?<=[.!?]) /).find((each) => mentions({ text: each, language }, kind));
}

/** Not an alphabet, a row of variables or the initials of the days. */
function spellsWord(spaced: string): boolean {
  const letters = spaced.normalize("NFD").toLowerCase().match(/[a-z]/g) ?? [];
  const isAscending = letters.join("") === letters.toSorted().join("");
  return !isAscending && count(letters.join(""), /[aeiouy]/g) >= letters.length / 4;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
