import { freezeAnimations } from "../display/rest-state.page.ts";
import { advanceClock, runTimers } from "../dom/activity-events.page.ts";
import { nextFrame } from "../load/wait-for-page.page.ts";
import { mutationCount, noteChange, watchShadowRoots } from "./changes.page.ts";

export { advanceClock, cancelTimers } from "../dom/activity-events.page.ts";

/** Counted in frames, and not in time, so that a busy machine sees what an idle one does. */
const MOST_FRAMES = 12;
/** A page that polls always has a timer, so only a chain of this length is run early. */
const LONGEST_CHAIN = 4;
/** A script's animation goes by the clock. Some libraries ignore a jump of half a second. */
const FRAME_MS = 250;

/** Returns after a frame in which no timer ran and nothing changed, and says if that was not the first. */
export async function settle(longestTimerMs: number): Promise<boolean> {
  let frame = 0;
  for (let chain = 0, isBusy = true; isBusy && frame < MOST_FRAMES; frame++) {
    watchShadowRoots();
    const seen = mutationCount();
    const ranTimers = chain < LONGEST_CHAIN && runTimers("timeouts", longestTimerMs);
    if (ranTimers) chain++;
    else if (frame > 0) advanceClock(FRAME_MS);
    const animated = document.getAnimations().some(isRunning);
    freezeAnimations();
    if (animated) noteChange();
    await redraw();
    isBusy = ranTimers || seen !== mutationCount() || document.getAnimations().some(isRunning);
  }
  if (frame > 1) noteChange();
  return frame > 1;
}

export function runAll(longestMs: number): boolean {
  return runTimers("all", longestMs);
}

function isRunning({ playState, playbackRate }: Animation): boolean {
  return playState === "running" && playbackRate !== 0;
}

/** Chrome draws no frames for an iframe that is out of sight, so there a task has to do. */
async function redraw(): Promise<void> {
  if (window === top || matchMedia("(scripting: none)").matches) return nextFrame();
  await new Promise((resolve) => setTimeout(resolve));
}
