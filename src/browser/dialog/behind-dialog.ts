import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";

const script = pageScript<typeof import("./behind-dialog.page.ts")>("behind-dialog");

/** Does some work on the page behind an open dialog or drawer, without closing it. Undefined if it is blocked. */
export async function behindDialog<T>(top: Frame, work: () => Promise<T>): Promise<T | undefined> {
  if (!(await top.call(script, "lookBehind"))) return undefined;
  try {
    return await work();
  } finally {
    await top.call(script, "stopLooking");
  }
}
