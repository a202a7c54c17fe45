import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { type Keys, script } from "./keys.ts";

/** Finds the bars that hide a focused element. The fix is made to the bar, so the finding names it. */
export async function findObscuredFocus(keys: Keys, page: CheckedPage): Promise<CheckOutput> {
  const results: ElementResult[] = [];
  const bars = await keys.inEachFrame(async (frame) =>
    (await frame.call(script, "obscuringBars")).map((bar) => ({ ...bar, frame })),
  );
  for (const { frame, ref, example } of bars.flat()) {
    if (page.deadline.expired) {
      const note = "Time ran out before every sticky bar was tried.";
      const cap = { what: "keyboard", limit: results.length, note, rules: ["focus-obscured"] };
      return { results, caps: [cap] };
    }
    // Tab was pressed too fast for scripts that move a bar aside or scroll the element into view.
    await frame.call(script, "revisit", ref);
    await keys.waitForTimers();
    if (!(await frame.call(script, "stillObscures", ref))) continue;
    const tabStop = example ? `“${example}”` : "a control";
    const message = `It stays in place as the page scrolls, and hides all of ${tabStop} when that gets keyboard focus.`;
    results.push({ frame, ref, rule: "covered-focus", outcome: "failed", message });
  }
  return { results };
}
