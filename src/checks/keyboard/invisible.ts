import { setTimeout as sleep } from "node:timers/promises";
import type { ElementHandle } from "../../browser/frame.ts";
import { stillAnimations } from "../../browser/view.ts";
import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { isSame, type Keys, script } from "./keys.ts";

const MAX_KINDS = 12;
/** For each attempt. Both keys may scroll, and a script may answer each with a fade, in turn. */
const PAUSES_MS = [0, 0, 1200, 1200];
const MESSAGE = "No pixel of the window changes when it gets keyboard focus.";

type Comparison = "same" | "different" | "unreachable" | "restless";

/** Compares the window with and without focus, once for each kind of stop that is in doubt. */
export async function findInvisibleFocus(keys: Keys, page: CheckedPage): Promise<CheckOutput> {
  const found = await keys.inEachFrame(async (frame) =>
    (await frame.call(script, "doubtfulStops")).map((refs) => refs.map((ref) => ({ frame, ref }))),
  );
  const kinds = found.flat().sort((a, b) => b.length - a.length);
  const camera = new Camera(keys);
  const results: ElementResult[] = [];
  let compared = 0;
  for (const kind of kinds.slice(0, MAX_KINDS)) {
    if (!kind[0] || page.deadline.expired) break;
    const comparison = await camera.compare(kind[0]);
    if (comparison === "restless") break;
    compared++;
    if (comparison !== "same") continue;
    for (const stop of kind) {
      results.push({ ...stop, rule: "invisible-focus", outcome: "failed", message: MESSAGE });
    }
  }
  if (compared === kinds.length) return { results };
  const note = `Only ${compared} of the ${kinds.length} kinds of element that may not show focus could be compared with and without it.`;
  return { results, caps: [{ what: "keyboard", limit: compared, note, rules: ["focus-visible"] }] };
}

class Camera {
  private readonly keys: Keys;
  /** One picture without focus often serves for several stops. */
  private readonly unfocused = new Set<string>();

  constructor(keys: Keys) {
    this.keys = keys;
  }

  /** A difference counts only if it can be repeated: a chart may still have been drawing itself. */
  async compare(stop: ElementHandle): Promise<Comparison> {
    const earlier = new Set<string>();
    for (const pauseMs of PAUSES_MS) {
      const focused = await this.withFocus(stop, pauseMs);
      if (!focused) return "unreachable";
      if (this.unfocused.has(focused)) return "same";
      if (earlier.has(focused)) return "different";
      earlier.add(focused);

      await stop.frame.call(script, "blur");
      const blurred = await this.picture(stop);
      if (isSame(stop, await this.keys.focused())) return "unreachable";
      if (this.unfocused.add(blurred).has(focused)) return "same";
    }
    return "restless";
  }

  private async withFocus(stop: ElementHandle, pauseMs: number): Promise<string | undefined> {
    if (!(await stop.frame.call(script, "focus", stop.ref))) return undefined;
    // Some pages show focus only when a real key has brought it.
    await this.keys.tab("backward");
    await this.keys.tab("forward");
    await sleep(pauseMs);
    const picture = await this.picture(stop);
    return isSame(stop, await this.keys.focused()) ? picture : undefined;
  }

  private async picture({ frame }: ElementHandle): Promise<string> {
    await frame.call(script, "pose");
    await this.keys.rest();
    await stillAnimations(frame);
    return (await frame.tab.send("Page.captureScreenshot", { optimizeForSpeed: true })).data;
  }
}
