import { setTimeout as sleep } from "node:timers/promises";
import { debug, timed } from "../../model/debug-log.ts";
import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { Deadline } from "../deadline.ts";
import { PageProblem } from "./problems.ts";

const script = pageScript<typeof import("./wait-for-page.page.ts")>("wait-for-page");

const POLL_MS = 40;
const QUIET_MS = 150;
const MAX_SETTLE_MS = 6000;
const MAX_SCREENS = 30;

/**
 * Waits until the DOM is quiet and the page awaits no request, font or timer of its start-up. A
 * page that never rests is audited as it stands after a few seconds.
 */
export async function settle(frame: Frame, deadline: Deadline): Promise<void> {
  await waitForQuiet(frame, deadline.share(0.5, MAX_SETTLE_MS));
  if (await timed("scrolling", () => frame.call(script, "scrollThrough", MAX_SCREENS))) {
    await waitForQuiet(frame, deadline.share(0.5, MAX_SETTLE_MS / 2));
  }
}

export async function waitForQuiet(frame: Frame, deadline: Deadline): Promise<void> {
  // Twice in a row, since a page is idle for a moment between a response and what it renders.
  let calmPolls = 0;
  const reasons = new Set<string>();
  const started = performance.now();
  while (!deadline.expired) {
    const { quietMs, waitsFor } = await frame.call(script, "activity");
    const waits = [...waitsFor, ...frame.tab.traffic.awaitedUrls];
    for (const reason of waits) reasons.add(reason);
    if (waits.length === 0 && quietMs === null) break;
    calmPolls = waits.length === 0 ? calmPolls + 1 : 0;
    if (calmPolls >= 2 && (quietMs ?? 0) >= QUIET_MS) break;
    if (calmPolls >= 2) reasons.add("changes to the DOM");
    await sleep(POLL_MS);
  }
  if (reasons.size === 0) return;
  const ms = Math.round(performance.now() - started);
  debug(
    `waited ${ms} ms${deadline.expired ? " without success" : ""} for: ${[...reasons].join(", ")}`,
  );
}

export async function waitForSelector(
  frame: Frame,
  selector: string,
  deadline: Deadline,
): Promise<void> {
  debug(`waiting for ${selector}`);
  for (; !deadline.expired; await sleep(POLL_MS * 2)) {
    const found = await frame.call(script, "matches", selector);
    if (found) return;
    if (found === null) throw new PageProblem("bad-selector", selector);
  }
  throw new PageProblem("wait-for-timeout", selector);
}

/** Gives the page's scripts a turn to react to a new size or colour mode. */
export async function waitForRedraw(frame: Frame, deadline: Deadline): Promise<void> {
  await frame.call(script, "nextFrame");
  while (frame.tab.traffic.busy && !deadline.expired) await sleep(POLL_MS);
}
