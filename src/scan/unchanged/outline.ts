import type { Deadline } from "../../browser/deadline.ts";
import { dismissDialog, isCovered } from "../../browser/dialog/dialog.ts";
import { Frames } from "../../browser/frames/frames.ts";
import type { LoadedPage } from "../../browser/load/load-page.ts";
import { outlineOf } from "../../checks/content/content.ts";
import type { Request } from "../../model/request.ts";
import type { Outline } from "../../model/scan-result.ts";

/** A report does not keep what is compared from page to page, so an unchanged page is read for that. */
export async function readOutlineAgain(
  { top }: LoadedPage,
  { checks, exclude }: Pick<Request, "checks" | "exclude">,
  deadline: Deadline,
): Promise<Outline | undefined> {
  if (!checks.includes("content")) return undefined;
  const { frames } = await new Frames(top, exclude).list(deadline);
  const outline = await top.tab.within(deadline, async () => {
    if (await isCovered(top)) await dismissDialog({ tab: top.tab, top, frames }, deadline);
    return outlineOf(top);
  });
  return outline && { ...outline, viewport: top.tab.viewport };
}
