import type { ElementHandle } from "../../browser/chrome/frame.ts";
import { inEachFrame } from "../../browser/frames/each-frame.ts";
import { elementsListeningFor, type PageListeners } from "../../browser/frames/listeners.ts";
import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { isSame, type Keys, script } from "./keys.ts";

const FOCUS = /^(focus|focusin)$/;
const MESSAGE = "A script removes focus as soon as it arrives, so the keyboard cannot use it.";

/**
 * Finds tab stops that lose focus as soon as they get it. Tab was pressed too fast to see a script
 * that does this from a timer, so the tab stops that listen for focus are tried as well.
 */
export async function findDroppedFocus(
  keys: Keys,
  page: CheckedPage,
  listeners: PageListeners,
): Promise<CheckOutput> {
  const { elements } = await elementsListeningFor(FOCUS, listeners, page.frames);
  const groups = await keys.inEachFrame(async (frame) => {
    const listening = elements.filter((each) => each.frame === frame).map(({ ref }) => ref);
    const refs = await frame.call(script, "mayDropFocus", listening);
    return refs.map((group) => group.map((ref) => ({ frame, ref })));
  });
  const results: ElementResult[] = [];
  const deadline = page.deadline.share(0.3);
  for (const group of groups.flat()) {
    for (const tabStop of group) {
      if (deadline.expired) {
        const note = "Time ran out before every tab stop that may lose its focus was tried.";
        const cap = { what: "keyboard", limit: results.length, note, rules: ["focus-removed"] };
        return { results, caps: [cap] };
      }
      if (!(await dropsFocus(keys, tabStop))) break;
      results.push({ ...tabStop, rule: "dropped-focus", outcome: "failed", message: MESSAGE });
    }
  }
  return { results };
}

async function dropsFocus(keys: Keys, { frame, ref }: ElementHandle): Promise<boolean> {
  const [dropped] = await inEachFrame([frame], async () => {
    if (!(await frame.call(script, "offerFocus", ref))) return false;
    await keys.waitForTimers();
    // When a frame's document has no focused element, the frame itself still has focus.
    const focused = await keys.focused();
    if (focused && !isSame(focused, frame.owner)) return false;
    return frame.call(script, "confirmDropped", ref);
  });
  return dropped ?? false;
}
