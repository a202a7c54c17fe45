import type { ElementHandle } from "../../browser/frame.ts";
import { stillAnimations } from "../../browser/view.ts";
import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { isSame, type Keys, script } from "./keys.ts";

const MAX_KINDS = 12;
const MESSAGE = "No pixel of the window changes when it gets keyboard focus.";

/** Compares the window with and without focus, once for each kind of stop that is in doubt. */
export async function findInvisibleFocus(keys: Keys, page: CheckedPage): Promise<CheckOutput> {
  const found = await keys.inEachFrame(async (frame) =>
    (await frame.call(script, "doubtfulStops")).map((refs) => refs.map((ref) => ({ frame, ref }))),
  );
  const kinds = found.flat().sort((a, b) => b.length - a.length);
  const unfocused = new Set<string>();
  const results: ElementResult[] = [];
  for (const [index, kind] of kinds.entries()) {
    if (index === MAX_KINDS || page.deadline.expired) {
      const note = `Focus was photographed on ${index} of the ${kinds.length} kinds of element that may not show it.`;
      return {
        results,
        caps: [{ what: "keyboard", limit: index, note, rules: ["focus-visible"] }],
      };
    }
    if (!kind[0] || !(await looksTheSame(kind[0], keys, page, unfocused))) continue;
    for (const stop of kind) {
      results.push({ ...stop, rule: "invisible-focus", outcome: "failed", message: MESSAGE });
    }
  }
  return { results };
}

/** `unfocused` gathers the pictures taken with no focus, since one often serves several stops. */
async function looksTheSame(
  stop: ElementHandle,
  keys: Keys,
  page: CheckedPage,
  unfocused: Set<string>,
): Promise<boolean> {
  const { frame, ref } = stop;
  const picture = async (): Promise<string> => {
    await frame.call(script, "pose");
    await keys.rest();
    await stillAnimations(frame);
    return (await page.tab.send("Page.captureScreenshot", { optimizeForSpeed: true })).data;
  };
  if (!(await frame.call(script, "focus", ref))) return false;
  // Some pages show focus only when a real key has brought it.
  await keys.tab("backward");
  await keys.tab("forward");
  const focused = await picture();
  if (!isSame(stop, await keys.focused())) return false;
  if (unfocused.has(focused)) return true;
  await frame.call(script, "blur");
  const blurred = await picture();
  if (isSame(stop, await keys.focused())) return false;
  return unfocused.add(blurred).has(focused);
}
