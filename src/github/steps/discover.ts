import { debugError } from "../../model/debug-log.ts";
import { InputError } from "../../model/errors.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { count } from "../../report/wording.ts";
import { findPages } from "../../scan/find-pages.ts";
import { SignInError } from "../../scan/session/sign-in.ts";
import type { JobContext, StepResult } from "../job.ts";
import { readPages, readPlan, writePages, writeSignInScreenshot } from "../job-artifacts.ts";
import { withSession } from "../job-session.ts";
import { shardRequests } from "../shards.ts";

/** Finds the pages, if the request asks for that, and gives the matrix of shards. */
export async function discover(job: JobContext): Promise<StepResult> {
  const [plan, settings] = [await readPlan(job), await loadSettings(job.workspace)];
  try {
    const options = { settings, previous: plan.previous, signal: job.signal };
    const { request, notes } = await withSession(job, plan.request, settings, (access) =>
      findPages(plan.request, { ...options, ...access }),
    );
    await writePages(job, { ...request, notes });
  } catch (error) {
    debugError("discovery failed", error);
    // A sitemap that is missing or empty is the requester's business, so the comment must say it.
    if (!(error instanceof InputError)) throw error;
    const isSignIn = error instanceof SignInError;
    const note = isSignIn
      ? `${error.brief} The run's artifact “pages” has a screenshot.`
      : error.message;
    const stopped = !plan.request.discover || isSignIn || undefined;
    await writePages(job, { urls: [], rejected: plan.request.rejected, notes: [note], stopped });
    if (isSignIn && error.screenshot) await writeSignInScreenshot(job, error.screenshot);
  }

  // Read back as the later jobs will read it, so that all agree on the shards.
  const { request, notes } = await readPages(job, plan, settings);
  const shards = shardRequests(request, settings);
  for (const note of notes) job.log(note);
  job.log(`${count(request.urls.length, "page")} to scan, in ${count(shards.length, "job")}.`);
  return { outputs: { shards: JSON.stringify([...shards.keys()]) } };
}
