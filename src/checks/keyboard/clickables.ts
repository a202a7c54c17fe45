import type { Frame } from "../../browser/frame.ts";
import { pageScript } from "../../browser/page-script.ts";
import type { CheckedPage, CheckOutput, ElementResult } from "../check.ts";
import { inEachFrame } from "../each-frame.ts";

const script = pageScript<typeof import("./clickables.page.ts")>("clickables");

const CLICK = /^(click|mousedown|mouseup|pointerdown|pointerup)$/;
const MAX_LISTENERS = 1000;

/** Finds controls that take a click but no focus. */
export async function findMouseOnly({ frames, top }: CheckedPage): Promise<CheckOutput> {
  const found = await inEachFrame(frames, async (frame) =>
    (await frame.call(script, "findCandidates")) > 0 ? [frame] : [],
  );
  const suspect = found.flat();
  if (suspect.length === 0) return {};

  const nodes = await nodesThatTakeClicks(top);
  const results: ElementResult[] = [];
  for (const frame of suspect) {
    const verdicts = nodes.slice(0, MAX_LISTENERS).map((node) =>
      // A node that has gone, or lies in a frame of another origin, cannot be handed to this frame.
      frame.callOnNode(script, "judge", node).catch(() => []),
    );
    results.push(...(await Promise.all(verdicts)).flat().map((result) => ({ ...result, frame })));
  }
  if (nodes.length <= MAX_LISTENERS) return { results };
  const note = `Only ${MAX_LISTENERS} of the elements that take a click were checked for focus.`;
  const rules = ["click-without-focus", "widget-keyboard"];
  return { results, caps: [{ what: "keyboard", limit: MAX_LISTENERS, note, rules }] };
}

/** Only DevTools can see listeners. One call covers every frame and shadow root. */
async function nodesThatTakeClicks({ tab }: Frame): Promise<number[]> {
  const { result } = await tab.send("Runtime.evaluate", { expression: "document" });
  const { listeners } = await tab.send("DOMDebugger.getEventListeners", {
    objectId: result.objectId ?? "",
    depth: -1,
    pierce: true,
  });
  const clicks = listeners.filter(({ type }) => CLICK.test(type));
  return [...new Set(clicks.flatMap(({ backendNodeId }) => backendNodeId ?? []))];
}
