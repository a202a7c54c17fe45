import type { Frame } from "./frame.ts";
import { pageScript } from "./page-script.ts";

const script = pageScript<typeof import("./view.page.ts")>("view");

export function stillAnimations(frame: Frame): Promise<void> {
  return frame.call(script, "stillAnimations");
}

/** Puts focus and scrolling back as they were at the first call, and stills animations. */
export function returnToRest(frame: Frame): Promise<void> {
  return frame.call(script, "returnToRest");
}

export function forgetRestingView(frame: Frame): Promise<void> {
  return frame.call(script, "forgetResting");
}

export function forgetSession(frame: Frame): Promise<boolean> {
  return frame.call(script, "forgetSession");
}
