import type { ElementHandle } from "../../browser/chrome/frame.ts";
import { countingInterruptions } from "../../browser/input/interruptions.ts";
import { debug } from "../../model/debug-log.ts";
import { isSame, type Keys, script } from "./keys.ts";
import type { Direction } from "./records.ts";

/** In each direction. */
const MAX_PRESSES = 150;
const MAX_OTHER_KINDS = 40;
/** Enough to pass the inner tab stops of a date field or a media player. */
const BATCH = { least: 12, most: 50 };
const RULES = ["keyboard-trap", "focus-visible", "focus-obscured", "focus-removed"] as const;

interface Walk {
  /** Tab reached every tab stop. */
  isComplete: boolean;
  stuckAt: ElementHandle[];
  /** Somewhere on the way the page opened a window or an alert, or tried to go elsewhere. */
  wasInterrupted: boolean;
}

/**
 * Presses Tab through the page, while each frame records its tab stops. A second pass runs backward
 * from the end if the first did not finish, or if a bar at the top may hide tab stops.
 */
export function tabThrough(keys: Keys): Promise<Walk> {
  const { top } = keys.page;
  return countingInterruptions(top, async (counts) => {
    await keys.driver.begin();
    const expected = sum(await keys.inEachFrame((frame) => frame.call(script, "begin")));
    const stuckAt: ElementHandle[] = [];
    const finishes = async (direction: Direction): Promise<boolean> => {
      const ending = await runPass(keys, direction, expected);
      const focused = ending === "stuck" && (await keys.focused());
      if (focused) stuckAt.push(focused);
      return ending === "finished";
    };
    let finished = await finishes("forward");
    if (!finished || (await top.call(script, "progress")).sawTopBar) {
      finished = (await finishes("backward")) || finished;
    }
    if (!finished) stuckAt.push(...(await visitOtherKinds(keys)));
    await keys.wait();
    const reached = sum(await keys.inEachFrame((frame) => frame.call(script, "endWalk")));
    if (!finished) keys.noteLimit(reached, expected, "tab stops", RULES);
    const wasInterrupted = counts.alerts + counts.departures > 0;
    return { isComplete: finished || reached >= expected, stuckAt, wasInterrupted };
  });
}

async function runPass(
  keys: Keys,
  direction: Direction,
  expected: number,
): Promise<"finished" | "stuck" | "capped"> {
  const budget = keys.page.deadline.share(0.35);
  await keys.inEachFrame((frame) => frame.call(script, "startPass", direction));
  await keys.page.top.call(script, "startFromEdge", direction);
  let reached = 0;
  for (let pressed = 0; pressed < MAX_PRESSES && !budget.expired; ) {
    const wanted = Math.min(expected + 1 - pressed, BATCH.most);
    const times = wanted > 0 && pressed === reached ? wanted : BATCH.least;
    await keys.driver.tab(direction, times);
    debug(`pressed keys: ${times} × ${direction === "forward" ? "Tab" : "Shift+Tab"}`);
    pressed += times;
    const progress = await keys.inEachFrame((frame) => frame.call(script, "progress"));
    if (progress[0]?.left) return "finished";
    const before = reached;
    reached = sum(progress.map(({ inPass }) => inPass));
    // A frame that is not audited may hold any number of tab stops.
    const at = await keys.focused();
    if (reached === before && times >= BATCH.least && at?.innerStops !== null) return "stuck";
  }
  return "capped";
}

/** Presses Tab once from one tab stop of each kind that the passes missed. Gives those that held it. */
async function visitOtherKinds(keys: Keys): Promise<ElementHandle[]> {
  const budget = keys.page.deadline.share(0.3);
  const kinds = await keys.gather((frame) => frame.call(script, "unreachedKinds"));
  const held: ElementHandle[] = [];
  for (const stop of kinds.slice(0, MAX_OTHER_KINDS)) {
    if (budget.expired) break;
    await keys.inEachFrame((frame) => frame.call(script, "startPass", "other"));
    if (!(await stop.frame.call(script, "focus", stop.ref))) continue;
    await keys.driver.tab("forward");
    const at = await keys.focused();
    if (isSame(stop, at) && at?.innerStops === 1) held.push(stop);
  }
  return held;
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}
