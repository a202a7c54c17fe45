import { setTimeout as sleep } from "node:timers/promises";
import { debugError } from "../../model/debug-log.ts";
import type { Coverage, FailedFile } from "../../model/page.ts";
import type { Request } from "../../model/request.ts";
import type { Guard } from "../../net/guard.ts";
import { Frame } from "../chrome/frame.ts";
import type { Tab } from "../chrome/tab.ts";
import type { DocumentLoad } from "../chrome/traffic.ts";
import { Deadline, TimeoutError } from "../deadline.ts";
import { type Appearance, problemWithAppearance, readAppearance } from "./blocked-page.ts";
import { missingData, missingFiles } from "./missing-files.ts";
import { problemWithResponse } from "./navigation-error.ts";
import { PageProblem } from "./problems.ts";
import { settle, waitForQuiet, waitForSelector } from "./wait-for-page.ts";

const POLL_MS = 10;
const MAX_NAVIGATIONS = 10;
/** How long an image or a frame that hangs may hold up a page whose HTML is complete. */
const MAX_LOAD_EVENT_MS = 10_000;
const MAX_WAIT_FOR_MS = 30_000;

export interface LoadOptions extends Pick<Request, "waitFor" | "extraWaitSeconds"> {
  guard: Pick<Guard, "failureFor" | "visitorUrl">;
  /** It includes `extraWaitSeconds`. */
  deadline: Deadline;
}

export interface LoadedPage {
  top: Frame;
  finalUrl: string;
  title: string;
  /** Sentences about the load, for the report. */
  notes: string[];
  failedFiles: FailedFile[];
  failedData?: Coverage["failedData"];
}

/**
 * Opens the URL, waits for the page that a visitor would see, and starts the lockdown. Throws
 * `PageProblem` if there is no such page.
 */
export async function loadPage(tab: Tab, url: string, options: LoadOptions): Promise<LoadedPage> {
  const { traffic } = tab;
  traffic.reset();
  // Other schemes, such as file:, would not pass through the guard.
  if (!/^https?:/i.test(url)) throw new PageProblem("address-refused", "not http or https");
  const opened = options.guard.visitorUrl(url);
  try {
    const { errorText } = await options.deadline.race(tab.send("Page.navigate", { url: opened }));
    for (;;) {
      const load = await waitForDocument(tab, options, errorText);
      const loaded = await tab
        .within(options.deadline, () => examine(tab, url, load, options))
        .catch((error: unknown) => {
          // A script that redirects takes the document away from under us.
          if (traffic.documentOf() === load || error instanceof TimeoutError) throw error;
          debugError("the page was redirected by a script", error);
        });
      if (loaded && traffic.documentOf() === load) {
        traffic.locked = true;
        tab.lockdown.start();
        // A folder's `index.html` is opened as `/`, and keeps its file's name in the report.
        const [address, fragment] = loaded.finalUrl.split(/(?=#)/, 2);
        const stayed = opened !== url && address === opened;
        return stayed ? { ...loaded, finalUrl: url + (fragment ?? "") } : loaded;
      }
    }
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
    tab.retire();
    const frozen = traffic.documentOf()?.committed && (await isFrozen(tab, error));
    throw new PageProblem(frozen ? "unresponsive" : "load-timeout");
  }
}

/** Waits for the top frame's latest document to load, or to turn out not to be a page. */
async function waitForDocument(
  tab: Tab,
  { guard, deadline }: LoadOptions,
  navigationError: string | undefined,
): Promise<DocumentLoad> {
  let loadEventWait: Deadline | undefined;
  for (; !deadline.expired; await sleep(POLL_MS)) {
    tab.assertAlive();
    if (tab.traffic.navigations > MAX_NAVIGATIONS) {
      tab.retire();
      throw new PageProblem("redirect-loop", "by script");
    }
    const load = tab.traffic.documentOf();
    if (!load && navigationError) throw new PageProblem("connection-error", navigationError);
    if (!load) continue;
    const problem = problemWithResponse(load, guard);
    // A download that a script starts is about to be abandoned, which leaves the page as it was.
    const isUndecided = tab.traffic.navigations > 1 && !load.committed && !load.finished;
    if (problem?.code === "not-html" && isUndecided) continue;
    // An error page is read too, since it may be a bot check.
    const readable = problem?.code !== "too-large" && load.mimeType === "text/html" && !load.error;
    if (problem && !readable) throw problem;
    if (load.parsed) loadEventWait ??= deadline.share(0.5, MAX_LOAD_EVENT_MS);
    if (load.loaded || (load.parsed && (problem || loadEventWait?.expired))) return load;
  }
  throw new StillLoading();
}

class StillLoading extends TimeoutError {}

async function examine(
  tab: Tab,
  url: string,
  load: DocumentLoad,
  { guard, deadline, waitFor, extraWaitSeconds }: LoadOptions,
): Promise<LoadedPage> {
  const top = await Frame.attach(tab, tab.traffic.frameId);
  const look = async (): Promise<Appearance> => {
    const appearance = await readAppearance(top);
    const problem =
      problemWithAppearance(url, appearance, load, tab.traffic.route) ??
      problemWithResponse(load, guard);
    if (problem) throw problem;
    return appearance;
  };
  if ((load.status ?? 0) >= 400) await look();
  await settle(top, deadline);
  if (waitFor || extraWaitSeconds > 0) {
    await look();
    await sleep(extraWaitSeconds * 1000, undefined, { ref: false });
    if (waitFor) await waitForSelector(top, waitFor, deadline.share(0.8, MAX_WAIT_FOR_MS));
    await waitForQuiet(top, deadline.share(0.5, 2000));
  }
  const { address, title, blank } = await look();
  const failedFiles = await missingFiles(top, address, guard);
  if (blank) {
    const [file] = failedFiles.filter(({ kind }) => kind === "script");
    throw new PageProblem("empty-page", file && `${file.url} did not load: ${file.reason}`);
  }
  const notes = notesOn(load, tab.traffic.refreshTarget);
  const failedData = missingData(top, address, guard);
  return { top, finalUrl: address, title, notes, failedFiles, failedData };
}

function notesOn(load: DocumentLoad, refreshTarget: string | undefined): string[] {
  const notes: string[] = [];
  if (!load.loaded) notes.push("Some images or frames were still loading when it was audited.");
  if (refreshTarget) {
    notes.push(`It refreshes to ${refreshTarget.slice(0, 300)}, which was not followed.`);
  }
  return notes;
}

/** A page that is only waiting for the network still answers; one in an endless script does not. */
async function isFrozen(tab: Tab, timeout: TimeoutError): Promise<boolean> {
  if (!(timeout instanceof StillLoading)) return true;
  return new Deadline(2000).race(tab.send("Runtime.evaluate", { expression: "0" })).then(
    () => false,
    () => true,
  );
}
