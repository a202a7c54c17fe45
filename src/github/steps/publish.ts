import { analyse } from "../../analysis/analyse.ts";
import { withEarlierPictures } from "../../analysis/carried-over.ts";
import { picturesOf } from "../../analysis/pictures.ts";
import { clip } from "../../model/clip.ts";
import { debugError } from "../../model/debug-log.ts";
import { messageOf } from "../../model/errors.ts";
import { distinct } from "../../model/group.ts";
import type { Request } from "../../model/request.ts";
import type { ScanResult } from "../../model/scan-result.ts";
import { loadSettings } from "../../model/settings-file.ts";
import { pageUrlsOf } from "../../request/journeys.ts";
import { readJournal } from "../../scan/journal.ts";
import { issueFolder } from "../../site/record.ts";
import { listScans, readBaseline, STORED, storeScan, unlessDamaged } from "../../site/store.ts";
import { answersPath, readStoredAnswers } from "../../site/stored-answers.ts";
import { connect } from "../api.ts";
import { Branch } from "../branch.ts";
import { carriedPictures } from "../carried-pictures.ts";
import { isStored } from "../decide.ts";
import { answersFor } from "../issue-answers.ts";
import type { JobContext, StepResult } from "../job.ts";
import {
  journalFile,
  type Plan,
  readObstacle,
  readPages,
  readPlan,
  readPlannedScan,
} from "../job-artifacts.ts";
import { isPublicRepository, ONLY_IN_PRIVATE } from "../private-scans.ts";
import { PushRefused } from "../push-refusal.ts";
import { shardRequests } from "../shards.ts";

const LONGEST_PROBLEM = 1500;

/** Merges the shards' journals into one report, and stores it on the reports branch. */
export async function publish(job: JobContext): Promise<StepResult> {
  const planned = readPlannedScan(job);
  const branch = await Branch.open(job, [
    `${issueFolder(planned.issue)}/*/${STORED.record}`,
    answersPath(planned.issue),
  ]);
  const scans = await listScans(branch.folder, { issue: planned.issue, warn: job.log });
  if (isStored(planned, scans)) {
    job.log("An earlier attempt stored this scan, so that report is kept.");
    return {};
  }

  const [plan, settings] = [await readPlan(job), await loadSettings(job.workspace)];
  // The repository may have been made public since the plan, which a re-run does not repeat.
  if (plan.private && (await isPublicRepository(connect(job)))) return failed(ONLY_IN_PRIVATE);
  const { request, notes: found, stopped } = await readPages(job, plan, settings);
  if (stopped) return failed(found.join(" "));
  if (pageUrlsOf(request).length === 0) return failed(noPages(plan, request, found));
  const shards = shardRequests(request, settings).map((shard) => pageUrlsOf(shard.request));
  const journals = await readShards(job, plan, shards);
  const obstacles = await Promise.all(shards.map((_, index) => readObstacle(job, index)));
  const causes = distinct(obstacles.flatMap((text) => (text ? clip(text, LONGEST_PROBLEM) : [])));
  if (journals.length === 0) {
    return failed(["No job that scans pages returned a result.", ...causes].join(" "));
  }

  const notes = [...found, ...causes];
  const baseline = await readBaseline(branch.folder, planned.issue, {
    private: plan.private,
    warn: job.log,
    fetchFolder: (folder) => branch.include(folder),
  });
  const earlier = scans.find(({ id, pruned }) => id === plan.previousReport?.id && !pruned);
  const results = earlier
    ? withEarlierPictures(journals, await carriedPictures(branch, earlier))
    : journals;
  const posted = await unlessDamaged(
    answersPath(planned.issue),
    { warn: (note) => notes.push(note) },
    () => readStoredAnswers(branch.folder, planned.issue),
  );
  const answers = await answersFor(job, pageUrlsOf(request), posted);
  const report = analyse({ request, results, settings, baseline, answers, notes });
  const { title, schedule } = request;
  await storeScan(branch.folder, {
    issue: { ...plan.issue, number: planned.issue, title, schedule },
    id: planned.scan,
    requestHash: planned.request,
    runUrl: job.runUrl,
    ...(plan.private && { private: true }),
    report,
    pictures: picturesOf(report, results),
    drafts: Object.assign({}, ...results.map(({ drafts }) => drafts)),
  });
  try {
    await branch.push(`Store scan ${planned.scan} of issue ${planned.issue}`);
    return {};
  } catch (error) {
    if (error instanceof PushRefused) return failed(error.message);
    throw error;
  }
}

/** A shard is believed only about its own pages. One that is missing or malformed costs only those. */
async function readShards(job: JobContext, plan: Plan, shards: string[][]): Promise<ScanResult[]> {
  // Schedules go by the time of the last scan, so a shard must not be able to set it at will.
  const [earliest, latest] = [Date.parse(plan.plannedAt), job.now().getTime()];
  const inRun = (time: string): string =>
    new Date(Math.min(Math.max(Date.parse(time), earliest), latest)).toISOString();

  const results: ScanResult[] = [];
  for (const [index, shard] of shards.entries()) {
    try {
      const result = await readJournal(journalFile(job, index));
      const pages = result.pages.filter(({ url }) => shard.includes(url));
      const [startedAt, finishedAt] = [inRun(result.startedAt), inRun(result.finishedAt)];
      if (pages.length > 0) results.push({ ...result, pages, startedAt, finishedAt });
    } catch (error) {
      debugError(`shard ${index} could not be read`, error);
      job.log(`Shard ${index} left no result that can be used: ${messageOf(error)}`);
    }
  }
  return results;
}

function noPages(plan: Plan, { rejected }: Request, notes: string[]): string {
  if (plan.private) return "No page was found to scan. The log of the job “discover” says why.";
  const reasons = rejected.map(({ input, reason }) => `${input}: ${reason}`);
  return ["No page was found to scan.", ...notes, ...reasons].join(" ");
}

/** The problem goes to the comment as well. */
function failed(problem: string): StepResult {
  return { outputs: { problem: clip(problem, LONGEST_PROBLEM) }, failure: problem };
}
