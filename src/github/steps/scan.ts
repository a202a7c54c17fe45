import { InputError } from "../../model/errors.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { scan } from "../../scan/scan.ts";
import { type JobContext, required, type StepResult } from "../job.ts";
import {
  journalFile,
  readPages,
  readPlan,
  writeObstacle,
  writeSignInScreenshot,
} from "../job-artifacts.ts";
import { obstacleOf, withSession } from "../job-session.ts";
import { readPreviousReport } from "../previous-report.ts";
import { shardRequests } from "../shards.ts";

/** Scans one shard. Each page reaches the journal as it finishes, so it outlives a killed job. */
export async function scanShard(job: JobContext): Promise<StepResult> {
  const [plan, settings] = [await readPlan(job), await loadSettings(job.workspace)];
  const { request } = await readPages(job, plan, settings);
  const index = Number(required(job.env, "SHARD"));
  const shard = shardRequests(request, settings)[index];
  if (!shard) throw new InputError(`This scan has no shard ${index}. Run all its jobs again.`);

  const unchangedSince = await readPreviousReport(job, plan);
  await withSession(job, shard.request, settings, (access) =>
    scan(shard.request, {
      ...access,
      settings: shard.settings,
      journal: journalFile(job, index),
      signal: job.signal,
      drafts: plan.drafts,
      unchangedSince,
      modelKey: job.env.A11Y_QUORUM_MODEL_KEY || undefined,
      onPage: ({ url, status, reason }, done, total) =>
        job.log(`${done}/${total} ${status} ${url} ${reason ?? ""}`.trim()),
    }),
  ).catch(async (error: unknown) => {
    if (error instanceof InputError) {
      const { text, picture } = obstacleOf(error, `journal-${index}`);
      await writeObstacle(job, index, text);
      if (picture) await writeSignInScreenshot(job, "journals", picture);
    }
    throw error;
  });
  return {};
}
