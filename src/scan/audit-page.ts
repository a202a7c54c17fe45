import { showIn, tryDarkMode } from "../browser/colour-mode.ts";
import { type Deadline, TimeoutError } from "../browser/deadline.ts";
import { dismissDialog, isCovered } from "../browser/dialog.ts";
import { Frames } from "../browser/frames.ts";
import type { Arrival } from "../browser/load.ts";
import { PageProblem } from "../browser/problems.ts";
import { STEP_SHARE } from "../engines/engines.ts";
import type { PageRecord } from "./page-record.ts";
import { takePictures } from "./pictures.ts";
import { remediate } from "./remediate.ts";
import { runChecks } from "./run-checks.ts";
import type { Session } from "./session.ts";
import { View } from "./view.ts";

/** Audits a loaded page in one viewport: first a dialog that hides it, if any, and then the page. */
export async function auditPage(
  { top, notes, failedFiles }: Arrival,
  record: PageRecord,
  session: Session,
  deadline: Deadline,
): Promise<void> {
  const { tab } = top;
  const frames = new Frames(top, session.request.exclude);
  const step = <T>(work: () => Promise<T>): Promise<T> =>
    tab.within(deadline.share(STEP_SHARE), work);
  const survey = async (): Promise<View> => {
    const found = await frames.survey(deadline.share(STEP_SHARE));
    record.addCoverage({ ...found, notes, failedFiles });
    return new View(top, found.frames, record, session);
  };
  try {
    let covered = await step(() => isCovered(top));
    let view = await survey();
    if (covered) {
      const forDialog = deadline.share(STEP_SHARE);
      await runEngines(view, forDialog);
      await takePictures(view, forDialog);
      const { frames: inDialog } = view;
      covered = !(await step(() => dismissDialog(inDialog, deadline)));
      record.addCoverage({ dialog: covered ? "covering" : "dismissed" });
      if (!covered) view = await survey();
    }
    const background = runChecks(view, "background", deadline);
    if (!covered) await runEngines(view, deadline);
    await runChecks(view, "page", deadline);
    if (view.frames.length > 1) await step(() => view.noteLostFrames());
    // Before the pictures, which scroll the page and depend on which pages came before.
    if (session.request.remediate) {
      record.addFixes(await remediate(view, session.drafter, deadline.share(0.8)));
    }
    await takePictures(view, deadline);
    await background;
    record.addCoverage({ viewports: [tab.viewport] });
  } catch (error) {
    throw error instanceof TimeoutError ? new PageProblem("unresponsive") : error;
  }
}

async function runEngines(view: View, deadline: Deadline): Promise<void> {
  const { tab, frames } = view;
  await view.audit({ colourOnly: false }, deadline);
  try {
    const change = await tab.within(deadline.share(STEP_SHARE), () => tryDarkMode(frames));
    if (change === "nothing") return;
    await view.audit({ colourOnly: change === "colours" }, deadline);
    await tab.within(deadline.share(STEP_SHARE), () => showIn("light", frames));
  } catch (error) {
    view.record.failEngines(error);
  }
}
