import { debugError } from "../../model/debug-log.ts";
import { InputError } from "../../model/errors.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { startGuard } from "../../net/guard.ts";
import { count } from "../../report/wording.ts";
import { findPages } from "../../scan/find-pages.ts";
import type { JobContext, StepResult } from "../job.ts";
import { readPages, readPlan, writePages } from "../job-artifacts.ts";
import { shardsOf } from "../shards.ts";

/** Finds the pages, if the request asks for that, and gives the matrix of shards. */
export async function discover(job: JobContext): Promise<StepResult> {
  const [plan, settings] = [await readPlan(job), await loadSettings(job.workspace)];
  const guard = await startGuard({ allowHosts: job.allowHosts, offline: job.offline });
  try {
    const options = { guard, settings, previous: plan.previous, signal: job.signal };
    const { request, notes } = await findPages(plan.request, options);
    await writePages(job, { ...request, notes });
  } catch (error) {
    debugError("discovery failed", error);
    // A sitemap that is missing or empty is the requester's business, so the comment must say it.
    if (!(error instanceof InputError)) throw error;
    await writePages(job, { urls: [], rejected: plan.request.rejected, notes: [error.message] });
  } finally {
    await guard.close();
  }

  // Read back as the later jobs will read it, so that all agree on the shards.
  const { request, notes } = await readPages(job, plan, settings);
  const shards = shardsOf(request.urls, settings);
  for (const note of notes) job.log(note);
  job.log(`${count(request.urls.length, "page")} to scan, in ${count(shards.length, "job")}.`);
  return { outputs: { shards: JSON.stringify([...shards.keys()]) } };
}
