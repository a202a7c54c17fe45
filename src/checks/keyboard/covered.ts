import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { type Keys, script } from "./keys.ts";

/** Finds the bars that hide a focused element. One edit mends a bar, so the bar is what is named. */
export async function findCovering(keys: Keys, page: CheckedPage): Promise<CheckOutput> {
  const results: ElementResult[] = [];
  const bars = await keys.inEachFrame(async (frame) =>
    (await frame.call(script, "coveringBars")).map((bar) => ({ ...bar, frame })),
  );
  for (const { frame, ref, example } of bars.flat()) {
    if (page.deadline.expired) {
      const note = "Time ran out before every sticky bar was tried.";
      const cap = { what: "keyboard", limit: results.length, note, rules: ["focus-obscured"] };
      return { results, caps: [cap] };
    }
    // The walk outruns scripts that move a bar aside, or scroll the element clear of it.
    await frame.call(script, "revisit", ref);
    await keys.rest();
    if (!(await frame.call(script, "stillCovers", ref))) continue;
    const stop = example ? `“${example}”` : "a control";
    const message = `It stays in place as the page scrolls, and hides all of ${stop} when that gets keyboard focus.`;
    results.push({ frame, ref, rule: "covered-focus", outcome: "failed", message });
  }
  return { results };
}
