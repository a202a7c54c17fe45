import { pageScript } from "../../browser/chrome/page-script.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import type { Cap } from "../../model/page.ts";
import type { Check } from "../check.ts";
import { Detector } from "./detector.ts";
import { judgePart } from "./rules.ts";

const script = pageScript<typeof import("./language.page.ts")>("language");

const MAX_CHARACTERS = 100_000;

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
    async run({ frames }) {
      loading ??= Detector.load();
      const detector = await loading;
      const outputs = await inEachFrame(frames, async (frame) => {
        const { parts, capped } = await frame.call(script, "readParts", MAX_CHARACTERS);
        const found = parts.flatMap((part) =>
          judgePart(part, part.isRoot && !frame.owner, detector),
        );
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
