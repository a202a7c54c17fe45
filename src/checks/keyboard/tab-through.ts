import type { ElementHandle } from "../../browser/chrome/frame.ts";
import type { Cap } from "../../model/page.ts";
import type { CheckedPage } from "../check.ts";
import type { Direction } from "./direction.ts";
import { type Keys, script } from "./keys.ts";

/** In each direction. */
const MAX_PRESSES = 150;
/** Enough to pass the inner tab stops of a date field or a media player. */
const BATCH = { least: 12, most: 50 };
const RULES = ["keyboard-trap", "focus-visible", "focus-obscured", "focus-removed"];

type Ending = "finished" | "stuck" | "capped";

/**
 * Presses Tab through the page, while each frame records its tab stops. A second pass runs backward
 * from the end if the first did not finish, or if a bar at the top may hide tab stops.
 */
export async function tabThrough(
  keys: Keys,
  page: CheckedPage,
): Promise<{ stuckAt: ElementHandle[]; caps: Cap[] }> {
  const counts = await keys.inEachFrame((frame) => frame.call(script, "begin"));
  const expected = counts.reduce((sum, count) => sum + count, 0);
  const stuckAt: ElementHandle[] = [];
  const go = async (direction: Direction): Promise<Ending> => {
    const ending = await runPass(keys, page, direction, expected);
    const focused = ending === "stuck" && (await keys.focused());
    if (focused) stuckAt.push(focused);
    return ending;
  };

  const forward = await go("forward");
  if (forward === "finished" && !(await page.top.call(script, "sawTopBar"))) {
    return { stuckAt, caps: [] };
  }
  const backward = await go("backward");
  const progress = await keys.inEachFrame((frame) => frame.call(script, "progress"));
  const total = progress.reduce((sum, each) => sum + each.total, 0);
  if (forward === "finished" || backward === "finished" || total >= expected)
    return { stuckAt, caps: [] };
  const note = `Tab was pressed through ${total} of about ${expected} tab stops, from the start and from the end of the page.`;
  return { stuckAt, caps: [{ what: "keyboard", limit: total, note, rules: RULES }] };
}

async function runPass(
  keys: Keys,
  { top, deadline }: CheckedPage,
  direction: Direction,
  expected: number,
): Promise<Ending> {
  const budget = deadline.share(0.4);
  await keys.inEachFrame((frame) => frame.call(script, "startPass"));
  await top.call(script, "startFromEdge", direction);
  let reached = 0;
  for (let pressed = 0; pressed < MAX_PRESSES && !budget.expired; ) {
    const wanted = Math.min(expected + 1 - pressed, BATCH.most);
    const times = wanted > 0 && pressed === reached ? wanted : BATCH.least;
    await keys.tab(direction, times);
    pressed += times;
    const progress = await keys.inEachFrame((frame) => frame.call(script, "progress"));
    if (progress[0]?.left) return "finished";
    const before = reached;
    reached = progress.reduce((sum, { inPass }) => sum + inPass, 0);
    // A frame that is not audited may hold any number of tab stops.
    const mayBeMoving = await keys
      .focused()
      .then((at) => at?.frame.call(script, "hidesTabStops", at.ref));
    if (reached === before && times >= BATCH.least && !mayBeMoving) return "stuck";
  }
  return "capped";
}
