import { pageScript } from "../../browser/chrome/page-script.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { VERSION } from "../../model/package.ts";
import type { Cap } from "../../model/page.ts";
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

/** Finds text that is plainly in another language than the one declared for it. */
export function languageCheck(): Check {
  let loading: Promise<Detector> | undefined;
  return {
    version: VERSION,
    async run({ frames }) {
      loading ??= Detector.load();
      const detector = await loading;
      const outputs = await inEachFrame(frames, async (frame) => {
        const { parts, capped } = await frame.call(script, "readParts", MAX_CHARACTERS);
        const found = parts.flatMap((part) => judge(part, part.isRoot && !frame.owner, detector));
        const examined = wholeFrame(frame, capped ? ["html-lang-matches-text"] : undefined);
        return { results: found.map((result) => ({ ...result, frame })), examined, capped };
      });
      return {
        results: outputs.flatMap(({ results }) => results),
        examined: outputs.map(({ examined }) => examined),
        caps: outputs.some(({ capped }) => capped) ? [CAP] : [],
      };
    },
  };
}

function judge({ ref, lang, passages }: Part, isPage: boolean, detector: Detector): RawResult[] {
  const declared = detector.codeOf(lang);
  if (!declared) return [];
  const failure = (other: string): Pick<RawResult, "outcome" | "message"> => ({
    outcome: "failed",
    message: `The text reads as ${NAMES.of(other)}, but its declared language is “${lang}”.`,
  });

  const texts = passages.map(({ text }) => text);
  const ofWhole = detector.otherLanguage(texts, declared, WORDS_WHERE_DECLARED);
  if (ofWhole)
    return [{ ref, rule: isPage ? "page-language" : "part-language", ...failure(ofWhole) }];

  return passages.flatMap(({ ref, text }) => {
    if (text.length < WORDS_WHERE_UNMARKED * 2) return [];
    const other = detector.otherLanguage([text], declared, WORDS_WHERE_UNMARKED);
    return other ? { ref, rule: "unmarked-language", ...failure(other) } : [];
  });
}
