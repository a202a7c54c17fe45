import { debugError } from "../../model/debug-log.ts";
import { InputError } from "../../model/errors.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { count } from "../../report/wording.ts";
import { findPages } from "../../scan/find-pages.ts";
import type { JobContext, StepResult } from "../job.ts";
import { readPages, readPlan, writePages, writeSignInScreenshot } from "../job-artifacts.ts";
import { obstacleOf, withSession } from "../job-session.ts";
import { matrixOf, shardRequests } from "../shards.ts";

/**
 * Finds the pages, if the request asks for that, and gives the matrix of shards. It signs in first,
 * so that a wrong password is tried once, and not by every shard.
 */
export async function discover(job: JobContext): Promise<StepResult> {
  const [plan, settings] = [await readPlan(job), await loadSettings(job.workspace)];
  let isSignedIn = false;
  try {
    await withSession(job, plan.request, settings, async (access) => {
      isSignedIn = true;
      const options = { ...access, settings, previous: plan.previous, signal: job.signal };
      const { request, notes } = await findPages(plan.request, options);
      const { secrets } = access.session;
      const rejected = secrets.redactAll(request.rejected);
      await writePages(job, { urls: request.urls, rejected, notes });
    });
  } catch (error) {
    debugError("discovery failed", error);
    // A sitemap that is missing or empty is the requester's business, so the comment must say it.
    if (!(error instanceof InputError)) throw error;
    const { text, picture } = obstacleOf(error, "pages");
    const { rejected } = plan.request;
    await writePages(job, { urls: [], rejected, notes: [text], stopped: !isSignedIn });
    if (picture) await writeSignInScreenshot(job, "pages", picture);
  }

  // Read back as the later jobs will read it, so that all agree on the shards.
  const { request, notes } = await readPages(job, plan, settings);
  const shards = shardRequests(request, settings);
  for (const note of notes) job.log(note);
  job.log(`${count(request.urls.length, "page")} to scan, in ${count(shards.length, "job")}.`);
  return { outputs: matrixOf(request, settings) };
}
