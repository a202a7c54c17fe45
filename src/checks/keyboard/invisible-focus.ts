import { setTimeout as sleep } from "node:timers/promises";
import type { ElementHandle } from "../../browser/chrome/frame.ts";
import { freezeAnimations } from "../../browser/display/rest-state.ts";
import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { isSame, type Keys, script } from "./keys.ts";

const MAX_GROUPS = 12;
/** How many tab stops of a group are tried, if Tab does not return to the first. */
const MAX_TRIED_IN_GROUP = 3;
/** The pause in each attempt. The two presses may scroll, and a script may start a fade after each. */
const PAUSES_MS = [0, 0, 1200, 1200];
const MESSAGE = "No pixel of the window changes when it gets keyboard focus.";

type Comparison = "same" | "different" | "unreachable" | "moving";

/** Compares the window with and without focus, once for each group of similar tab stops. */
export async function findInvisibleFocus(keys: Keys, page: CheckedPage): Promise<CheckOutput> {
  const found = await keys.inEachFrame(async (frame) =>
    (await frame.call(script, "groupsToCompare")).map((refs) =>
      refs.map((ref) => ({ frame, ref })),
    ),
  );
  const groups = found.flat().sort((a, b) => b.length - a.length);
  const comparer = new ScreenshotComparer(keys);
  const results: ElementResult[] = [];
  let compared = 0;
  for (const group of groups.slice(0, MAX_GROUPS)) {
    let comparison: Comparison = "unreachable";
    for (const tabStop of group.slice(0, MAX_TRIED_IN_GROUP)) {
      if (comparison !== "unreachable" || page.deadline.expired) break;
      comparison = await comparer.compare(tabStop);
    }
    if (comparison === "moving") break;
    if (comparison !== "unreachable") compared += group.length;
    if (comparison !== "same") continue;
    await group[0]?.frame.call(
      script,
      "noteInvisibleFocus",
      group.map(({ ref }) => ref),
    );
    for (const tabStop of group) {
      results.push({ ...tabStop, rule: "invisible-focus", outcome: "failed", message: MESSAGE });
    }
  }
  const total = groups.flat().length;
  if (compared === total) return { results };
  const note = `${total - compared} of the tab stops could not be compared with and without focus, so their focus may be invisible.`;
  return { results, caps: [{ what: "keyboard", limit: compared, note, rules: ["focus-visible"] }] };
}

class ScreenshotComparer {
  private readonly keys: Keys;
  /** One screenshot without focus often serves for several tab stops. */
  private readonly unfocused = new Set<string>();

  constructor(keys: Keys) {
    this.keys = keys;
  }

  /** A difference counts only if it can be repeated: a chart may still have been drawing itself. */
  async compare(tabStop: ElementHandle): Promise<Comparison> {
    const earlier = new Set<string>();
    for (const pauseMs of PAUSES_MS) {
      const focused = await this.withFocus(tabStop, pauseMs);
      if (!focused) return "unreachable";
      if (this.unfocused.has(focused)) return "same";
      // Without a pause, both screenshots may show the same moment of a fade that the keys started.
      if (pauseMs > 0 && earlier.has(focused)) return "different";
      earlier.add(focused);

      await tabStop.frame.call(script, "blur");
      const blurred = await this.screenshot(tabStop);
      if (isSame(tabStop, await this.keys.focused())) return "unreachable";
      if (this.unfocused.add(blurred).has(focused)) return "same";

      // Focus that is set directly scrolls nothing, so it starts no such fade.
      await tabStop.frame.call(script, "focus", tabStop.ref);
      if ((await this.screenshot(tabStop)) === focused) return "different";
    }
    return "moving";
  }

  private async withFocus(tabStop: ElementHandle, pauseMs: number): Promise<string | undefined> {
    if (!(await tabStop.frame.call(script, "focus", tabStop.ref))) return undefined;
    // Some pages show focus only when a real key has brought it.
    await this.keys.tab("backward");
    await this.keys.tab("forward");
    await sleep(pauseMs);
    const screenshot = await this.screenshot(tabStop);
    return isSame(tabStop, await this.keys.focused()) ? screenshot : undefined;
  }

  private async screenshot({ frame }: ElementHandle): Promise<string> {
    await frame.call(script, "prepareScreenshot");
    await this.keys.waitForTimers();
    await freezeAnimations(frame);
    return (await frame.tab.send("Page.captureScreenshot", { optimizeForSpeed: true })).data;
  }
}
