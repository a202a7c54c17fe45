import type { Deadline } from "./deadline.ts";
import type { Frame } from "./frame.ts";
import { pageScript } from "./page-script.ts";
import { awaitQuiet } from "./settle.ts";
import { forgetRestingView, stillAnimations } from "./view.ts";

const script = pageScript<typeof import("./dialog.page.ts")>("dialog");

/** Whether a dialog hides the page. While one does, it is all that the engines report on. */
export async function isCovered(top: Frame): Promise<boolean> {
  await stillAnimations(top);
  return top.call(script, "findDialog");
}

/**
 * Tries to get past a dialog without accepting anything, and says whether the page is now clear.
 * `frames` are the top frame and those in the dialog.
 */
export async function dismissDialog(frames: Frame[], deadline: Deadline): Promise<boolean> {
  const [top] = frames;
  if (!top) return false;
  const press = async (kind: "decline" | "close"): Promise<boolean> => {
    for (const frame of frames) {
      if (await frame.call(script, "pressControl", kind).catch(() => false)) return true;
    }
    return false;
  };
  // A few rounds, since one dialog may give way to another.
  for (let round = 0; round < 3; round++) {
    const pressed = (await press("decline")) || (await press("close"));
    if (!pressed) await top.tab.keyboard.press("Escape");
    await awaitQuiet(top, deadline.share(0.25, 3000));
    await forgetRestingView(top);
    if (!(await isCovered(top))) return true;
    if (!pressed) break;
  }
  return false;
}
