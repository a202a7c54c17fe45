import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { loadSettings } from "../../model/settings-file.ts";
import { scheduleOf } from "../../request/issue.ts";
import { scanFolder } from "../../site/record.ts";
import { renderSite } from "../../site/render.ts";
import { inRetentionOrder } from "../../site/retention.ts";
import { sharedPicturesOf } from "../../site/shared-pictures.ts";
import { listScans, STORED } from "../../site/store.ts";
import { connect } from "../api.ts";
import { Branch } from "../branch.ts";
import { sha256 } from "../issue-request.ts";
import type { JobContext, StepResult } from "../job.ts";
import { markerPath } from "../pages.ts";
import { openRequests } from "../thread.ts";

/** Renders the whole site from the branch as it is now, so no deployment lacks another's report. */
export async function render(job: JobContext): Promise<StepResult> {
  const settings = await loadSettings(job.workspace);
  const openIssues = (await openRequests(connect(job)))
    .filter(({ title }) => scheduleOf(title) !== null)
    .map(({ number }) => number);
  const branch = await Branch.open(job, [`reports/*/*/${STORED.record}`]);
  // In one go: a fetch for each report would hold up every deployment that waits behind this one.
  const scans = (await listScans(branch.folder)).filter((scan) => !scan.private);
  const kept = inRetentionOrder(scans, settings.retention.scansPerIssue);
  await branch.include(...kept.map(scanFolder));
  await branch.includeFiles(await sharedPicturesOf(branch.folder, kept));
  const out = join(job.folder, "site");
  await rm(out, { recursive: true, force: true });
  await renderSite(branch.folder, out, {
    repositoryUrl: job.repositoryUrl,
    settings,
    openIssues,
    warn: job.log,
  });

  const commit = await branch.tip();
  // All that the site is made from. If Pages serves this version already, nothing is stale.
  const version = sha256(JSON.stringify([commit, job.env.GITHUB_SHA, openIssues]));
  for (const name of [markerPath(version), "version.txt"])
    await writeFile(join(out, name), version);
  return { outputs: { commit, version } };
}
