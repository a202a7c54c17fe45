import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { BorrowedPage } from "./rest-state.page.ts";

const script = pageScript<typeof import("./rest-state.page.ts")>("rest-state");

export function freezeAnimations(frame: Frame): Promise<void> {
  return frame.call(script, "freezeAnimations");
}

/** Puts focus and scrolling back as they were at the first call, and stills animations. */
export function returnToRest(frame: Frame): Promise<void> {
  return frame.call(script, "returnToRest");
}

export function borrowPage(frame: Frame): Promise<BorrowedPage> {
  return frame.call(script, "borrow");
}

export function giveBackPage(frame: Frame): Promise<void> {
  return frame.call(script, "giveBack");
}

export function forgetRestState(frame: Frame): Promise<void> {
  return frame.call(script, "forgetRestState");
}

export function forgetSession(frame: Frame): Promise<boolean> {
  return frame.call(script, "forgetSession");
}

export function hasLastingSenders(frame: Frame): Promise<boolean> {
  return frame.call(script, "hasLastingSenders");
}
