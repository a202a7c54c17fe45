import { debug, logged } from "../../model/debug-log.ts";
import type { Coverage } from "../../model/page.ts";
import type { Frame } from "../chrome/frame.ts";
import { explainStopped } from "../chrome/lockdown.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { Deadline } from "../deadline.ts";
import { forgetRestState, freezeAnimations } from "../display/rest-state.ts";
import type { PageFrames } from "../frames/frames.ts";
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

export interface Dismissal {
  /** Nothing hides the page any more. */
  isClear: boolean;
  /** The controls whose requests were stopped. */
  notOperated: NonNullable<Coverage["notOperated"]>;
}

/** Tries to get past a dialog without accepting anything. The frames are the top one and those in it. */
export async function dismissDialog(
  { top, frames }: PageFrames,
  deadline: Deadline,
): Promise<Dismissal> {
  const { lockdown } = top.tab;
  const notOperated: Dismissal["notOperated"] = [];
  const settle = (): Promise<void> => waitForQuiet(top, deadline.share(0.25, 3000));
  let hasStopped = false;

  /** Does something, and says whether the page is then clear. Undefined if there was nothing to do. */
  async function attempt(act: () => Promise<string | undefined>): Promise<boolean | undefined> {
    const known = lockdown.stopped.length;
    const control = await act();
    if (control === undefined) return undefined;
    await settle();
    const stopped = lockdown.stopped.slice(known);
    const explained = explainStopped(stopped);
    if (explained) notOperated.push({ control, ...explained });
    hasStopped ||= stopped.length > 0;
    await forgetRestState(top);
    return !(await isCovered(top));
  }

  /** Only a refusal of consent may be sent. "Close" and "No thanks" can mean more than they say. */
  async function decline(): Promise<boolean | undefined> {
    if (!(await canDecline(frames))) return undefined;
    // What the dialog's audit set off must be stopped first.
    await settle();
    // The page could try again to send what closing an earlier dialog caused.
    if (!hasStopped) lockdown.lift();
    return attempt(() => press(frames, "decline")).finally(() => lockdown.start());
  }

  async function pressEscape(): Promise<string> {
    debug("pressed Escape to close a dialog");
    await new Driver(top.tab, [top]).press("Escape");
    return "Escape in a dialog";
  }

  for (let round = 0; round < MAX_DIALOGS; round++) {
    const isClear =
      (await decline()) ??
      (await attempt(() => press(frames, "close"))) ??
      ((await attempt(pressEscape)) || (await attempt(() => press(frames, "postpone"))));
    if (isClear !== false) return { isClear: isClear === true, notOperated };
  }
  return { isClear: false, notOperated };
}

async function canDecline(frames: Frame[]): Promise<boolean> {
  const answers = frames.map((frame) =>
    frame.call(controls, "hasControl", "decline").catch(logged("a frame has gone")),
  );
  return (await Promise.all(answers)).includes(true);
}

/** Gives the name of the control, if there was one. */
async function press(frames: Frame[], kind: DismissKind): Promise<string | undefined> {
  for (const frame of frames) {
    const name = await frame.call(controls, "pressControl", kind).catch(logged("a frame has gone"));
    if (name === undefined) continue;
    debug(`pressed “${name}” to ${kind} a dialog`);
    return `“${name}”`;
  }
  return undefined;
}
