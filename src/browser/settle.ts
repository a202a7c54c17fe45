import { setTimeout as sleep } from "node:timers/promises";
import type { Deadline } from "./deadline.ts";
import type { Frame } from "./frame.ts";
import { pageScript } from "./page-script.ts";
import { PageProblem } from "./problems.ts";

const script = pageScript<typeof import("./settle.page.ts")>("settle");

const POLL_MS = 40;
const QUIET_MS = 150;
const MAX_SETTLE_MS = 6000;
const MAX_SCREENS = 30;

/**
 * Waits until the DOM is quiet and the page awaits no request, font or timer of its start-up. A
 * page that never rests is audited as it stands after a few seconds.
 */
export async function settle(frame: Frame, deadline: Deadline): Promise<void> {
  await awaitQuiet(frame, deadline.share(0.5, MAX_SETTLE_MS));
  if (await frame.call(script, "scrollThrough", MAX_SCREENS)) {
    await awaitQuiet(frame, deadline.share(0.5, MAX_SETTLE_MS / 2));
  }
}

export async function awaitQuiet(frame: Frame, deadline: Deadline): Promise<void> {
  // Twice in a row, since a page is idle for a moment between a response and what it renders.
  let calmPolls = 0;
  while (!deadline.expired) {
    const { quietMs, busy, unfinished } = await frame.call(script, "activity");
    const calm = !busy && !unfinished && !frame.tab.traffic.busy;
    if (calm && quietMs === null) return;
    calmPolls = calm ? calmPolls + 1 : 0;
    if (calmPolls >= 2 && (quietMs ?? 0) >= QUIET_MS) return;
    await sleep(POLL_MS);
  }
}

export async function awaitSelector(
  frame: Frame,
  selector: string,
  deadline: Deadline,
): Promise<void> {
  for (; !deadline.expired; await sleep(POLL_MS * 2)) {
    const found = await frame.call(script, "matches", selector);
    if (found) return;
    if (found === null) throw new PageProblem("bad-selector", selector);
  }
  throw new PageProblem("wait-for-timeout", selector);
}

/** Gives the page's scripts a turn to react to a new size or colour mode. */
export async function awaitRedraw(frame: Frame, deadline: Deadline): Promise<void> {
  await frame.call(script, "nextFrame");
  while (frame.tab.traffic.busy && !deadline.expired) await sleep(POLL_MS);
}
