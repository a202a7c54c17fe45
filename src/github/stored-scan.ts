import { debugError } from "../model/debug-log.ts";
import { messageOf } from "../model/errors.ts";
import type { Report } from "../model/report.ts";
import { paragraph } from "../report/markdown/blocks.ts";
import { type ScanRecord, scanFolder } from "../site/record.ts";
import { listScans, STORED } from "../site/store.ts";
import type { Api } from "./api.ts";
import { Branch } from "./branch.ts";
import { keepIssues } from "./causes/keep-issues.ts";
import type { JobContext } from "./job.ts";
import { type Blocks, short } from "./messages/fit.ts";
import { keptIssuesBlocks } from "./messages/kept-issues.ts";
import { reportLinks } from "./messages/links.ts";
import { Site } from "./pages.ts";

interface Publication {
  stored: ScanRecord;
  report: Report;
  /** For how many causes issues are opened, if the request asks for that. */
  top: number | undefined;
  /** Answers have changed the report since its issues were kept. */
  isRevised?: boolean;
}

/** Fetches one scan's record and report from the branch. */
export async function openStoredScan(
  job: JobContext,
  issue: number,
  id: string,
): Promise<{ store: string; stored: ScanRecord | undefined }> {
  const folder = scanFolder({ issue: { number: issue }, id });
  const files = [STORED.record, `${STORED.report}*`].map((name) => `${folder}/${name}`);
  const branch = await Branch.open(job, files);
  const [stored] = await listScans(branch.folder, { issue, warn: job.log });
  return { store: branch.folder, stored };
}

/** Keeps the issues of causes, and says where they and the report are. Trouble there does not throw. */
export async function published(
  job: JobContext,
  api: Api,
  { stored, report, top, isRevised }: Publication,
): Promise<{ where: Blocks; issues: Blocks; failure?: string }> {
  // A deploy job that died, or was turned away from a full queue, leaves no output.
  const site = job.env.SITE ? Site.parse(JSON.parse(job.env.SITE)) : ({ state: "failed" } as const);
  const where = reportLinks(site, job.repositoryUrl, scanFolder(stored), stored.compressed);
  if (top === undefined) return { where, issues: [] };
  try {
    const options = { top, isRevised, requestUrl: stored.issue.url, reportLinks: where };
    return { where, issues: keptIssuesBlocks(await keepIssues(job, api, report, options), top) };
  } catch (error) {
    debugError("the issues of causes could not be kept", error);
    const failure = `The issues of causes are not all up to date: ${short(messageOf(error))}`;
    return {
      where,
      issues: [paragraph(failure, ". To try again, re-run the job “comment”.")],
      failure,
    };
  }
}
