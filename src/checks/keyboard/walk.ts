import type { ElementHandle } from "../../browser/frame.ts";
import type { Cap } from "../../model/page.ts";
import type { CheckedPage } from "../check.ts";
import { type Direction, type Keys, script } from "./keys.ts";

/** In each direction. */
const MAX_PRESSES = 150;
/** Enough to pass the inner stops of a date field or a media player. */
const BATCH = { least: 12, most: 50 };
const RULES = ["keyboard-trap", "focus-visible", "focus-obscured"];

type Ending = "lapped" | "stuck" | "capped";

/**
 * Tabs through the page, while each frame notes what it sees at every stop. Then it comes back from
 * the end, if that can show more: the part that was not reached, or stops under a bar at the top.
 */
export async function walk(
  keys: Keys,
  page: CheckedPage,
): Promise<{ stuckAt: ElementHandle[]; caps: Cap[] }> {
  const counts = await keys.inEachFrame((frame) => frame.call(script, "begin"));
  const expected = counts.reduce((sum, count) => sum + count, 0);
  const stuckAt: ElementHandle[] = [];
  const go = async (direction: Direction): Promise<Ending> => {
    const ending = await lap(keys, page, direction, expected);
    const focused = ending === "stuck" && (await keys.focused());
    if (focused) stuckAt.push(focused);
    return ending;
  };

  const forward = await go("forward");
  if (forward === "lapped" && !(await page.top.call(script, "sawTopBar"))) {
    return { stuckAt, caps: [] };
  }
  const backward = await go("backward");
  const progress = await keys.inEachFrame((frame) => frame.call(script, "progress"));
  const stops = progress.reduce((sum, each) => sum + each.total, 0);
  if (forward === "lapped" || backward === "lapped" || stops >= expected)
    return { stuckAt, caps: [] };
  const note = `Tab was pressed through ${stops} of about ${expected} stops, from the start and from the end of the page.`;
  return { stuckAt, caps: [{ what: "keyboard", limit: stops, note, rules: RULES }] };
}

async function lap(
  keys: Keys,
  { top, deadline }: CheckedPage,
  direction: Direction,
  expected: number,
): Promise<Ending> {
  const budget = deadline.share(0.4);
  await keys.inEachFrame((frame) => frame.call(script, "startLap"));
  await top.call(script, "startFromEdge", direction);
  let reached = 0;
  for (let pressed = 0; pressed < MAX_PRESSES && !budget.expired; ) {
    const wanted = Math.min(expected + 1 - pressed, BATCH.most);
    const times = wanted > 0 && pressed === reached ? wanted : BATCH.least;
    await keys.tab(direction, times);
    pressed += times;
    const progress = await keys.inEachFrame((frame) => frame.call(script, "progress"));
    if (progress[0]?.left) return "lapped";
    const before = reached;
    reached = progress.reduce((sum, { inLap }) => sum + inLap, 0);
    // A frame that is not audited may hold any number of stops.
    const isBlind = await keys.focused().then((at) => at?.frame.call(script, "isOpaque", at.ref));
    if (reached === before && times >= BATCH.least && !isBlind) return "stuck";
  }
  return "capped";
}
