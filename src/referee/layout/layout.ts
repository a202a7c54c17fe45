import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import { type Decisions, inEveryFrame, passedAmong, type RefereeInput } from "../part.ts";

const script = pageScript<typeof import("./layout.page.ts")>("layout");

/** Decides what follows from how Chrome laid the page out: lines of text, tables, hidden links. */
export function layout(input: RefereeInput): Promise<Decisions> {
  return inEveryFrame(input, async (frame, results) => {
    const asked = results.map(({ rule, element }): [string, Ref] => [rule.id, element.ref]);
    const reasons = await frame.call(script, "reasonsToPass", asked);
    return {
      passed: passedAmong(results, (_, index) => reasons[index]),
      results: await frame.call(script, "linksByColourAlone"),
      examined: [wholeFrame(frame)],
    };
  });
}
