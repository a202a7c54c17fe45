import { debug, logged } from "../../model/debug-log.ts";
import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { Deadline } from "../deadline.ts";
import { forgetRestState, freezeAnimations } from "../display/rest-state.ts";
import { Driver } from "../input/driver.ts";
import { waitForQuiet } from "../load/wait-for-page.ts";
import type { DismissKind } from "./dialog-words.ts";

const script = pageScript<typeof import("./dialog.page.ts")>("dialog");
const controls = pageScript<typeof import("./dialog-controls.page.ts")>("dialog-controls");

/** One dialog may give way to another. */
const MAX_DIALOGS = 3;

/** Whether a dialog hides the page. While one does, it is all that the engines report on. */
export async function isCovered(top: Frame): Promise<boolean> {
  await freezeAnimations(top);
  return top.call(script, "findDialog");
}

/**
 * Tries to get past a dialog without accepting anything, and says whether the page is now clear.
 * `frames` are the top frame and those in the dialog.
 */
export async function dismissDialog(frames: Frame[], deadline: Deadline): Promise<boolean> {
  const [top] = frames;
  if (!top) return false;
  const isClear = async (): Promise<boolean> => {
    await waitForQuiet(top, deadline.share(0.25, 3000));
    await forgetRestState(top);
    return !(await isCovered(top));
  };
  for (let round = 0; round < MAX_DIALOGS; round++) {
    const step = (await canDecline(frames))
      ? await decline(top, frames, isClear, deadline)
      : await close(top, frames, isClear);
    if (step.clear || !step.pressed) return step.clear;
  }
  return false;
}

interface Step {
  pressed: boolean;
  clear: boolean;
}

async function canDecline(frames: Frame[]): Promise<boolean> {
  const answers = frames.map((frame) =>
    frame.call(controls, "hasControl", "decline").catch(logged("a frame has gone")),
  );
  return (await Promise.all(answers)).includes(true);
}

/** Only a refusal of consent may be sent. "Close" and "No thanks" can mean more than they say. */
async function decline(
  top: Frame,
  frames: Frame[],
  isClear: () => Promise<boolean>,
  deadline: Deadline,
): Promise<Step> {
  const { lockdown } = top.tab;
  // What the dialog's audit set off must be stopped first.
  await waitForQuiet(top, deadline.share(0.25, 3000));
  lockdown.lift();
  try {
    const pressed = await press(frames, "decline");
    return { pressed, clear: await isClear() };
  } finally {
    lockdown.start();
  }
}

async function close(top: Frame, frames: Frame[], isClear: () => Promise<boolean>): Promise<Step> {
  if (await press(frames, "close")) return { pressed: true, clear: await isClear() };
  debug("pressed Escape to close a dialog");
  await new Driver(top.tab, [top]).press("Escape");
  if (await isClear()) return { pressed: false, clear: true };
  const pressed = await press(frames, "postpone");
  return { pressed, clear: pressed && (await isClear()) };
}

async function press(frames: Frame[], kind: DismissKind): Promise<boolean> {
  for (const frame of frames) {
    const name = await frame.call(controls, "pressControl", kind).catch(logged("a frame has gone"));
    if (name === undefined) continue;
    debug(`pressed “${name}” to ${kind} a dialog`);
    return true;
  }
  return false;
}
