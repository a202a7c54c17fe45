// The files that pass between jobs. Any job of a run can replace its artifacts, and two of them open
// strangers' pages. So only the planned scan, an output of the plan job, is trusted.

import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { z } from "zod";
import { InputError } from "../model/errors.ts";
import { DraftCache } from "../model/evidence.ts";
import { RejectedUrl, Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import { checkUrls } from "../request/url.ts";
import { policyOf, sha256 } from "./issue-request.ts";
import { type JobContext, required } from "./job.ts";
import { Attempt } from "./state.ts";

const PLAN_FILE = "plan/plan.json";
const PAGES_FILE = "pages/pages.json";

const PlannedScan = Attempt.extend({
  issue: z.int(),
  planDigest: z.string().optional(),
  /** For how many causes to keep an issue. Only a request of someone with write access has it. */
  openIssues: z.int().optional(),
});
export type PlannedScan = z.infer<typeof PlannedScan>;

const Plan = z.object({
  request: Request,
  private: z.boolean().optional(),
  plannedAt: z.iso.datetime(),
  issue: z.object({ url: z.string(), openedAt: z.iso.datetime() }),
  /** The pages of the last scan, which a recurring discovery keeps. */
  previous: z.array(z.string()),
  /** With `skipUnchanged`: the stored scan that lies beside the plan. */
  previousReport: z.object({ id: z.string(), digest: z.string() }).optional(),
  drafts: DraftCache,
});
export type Plan = z.infer<typeof Plan>;

const Pages = z.object({
  urls: Request.shape.urls,
  rejected: z.array(RejectedUrl),
  notes: z.array(z.string()),
  /** Nothing can be scanned, as when signing in has failed. The notes say why. */
  stopped: z.boolean().optional(),
});
type Pages = z.infer<typeof Pages>;

export function readPlannedScan(job: JobContext): PlannedScan {
  return PlannedScan.parse(JSON.parse(required(job.env, "PLANNED_SCAN")));
}

/** Returns the digest that the planned scan holds. */
export async function writePlan(job: JobContext, plan: Plan): Promise<string> {
  return sha256(await write(job, PLAN_FILE, plan));
}

export async function readPlan(job: JobContext): Promise<Plan> {
  const text = await readFile(join(job.folder, PLAN_FILE), "utf8");
  if (sha256(text) === readPlannedScan(job).planDigest) return Plan.parse(JSON.parse(text));
  throw new InputError("The plan is not the one that this run made. Run all its jobs again.");
}

export async function writePages(job: JobContext, pages: Pages): Promise<void> {
  await write(job, PAGES_FILE, Pages.parse(pages));
}

/** It goes into the artifact of that folder. */
export async function writeSignInScreenshot(
  job: JobContext,
  folder: "pages" | "journals",
  png: Buffer,
): Promise<void> {
  await mkdir(join(job.folder, folder), { recursive: true });
  await writeFile(join(job.folder, folder, "sign-in-failure.png"), png);
}

/** Whether the job `discover` runs: to find pages, or to try signing in. */
export function needsDiscovery({ discover, profile }: Request): boolean {
  return discover !== null || profile !== undefined;
}

/** The plan's request with the pages that were found for it, as far as it allows them. */
export async function readPages(
  job: JobContext,
  { request }: Plan,
  settings: Settings,
): Promise<{ request: Request; notes: string[]; stopped?: boolean }> {
  if (!needsDiscovery(request)) return { request, notes: [] };
  const found = Pages.parse(JSON.parse(await readFile(join(job.folder, PAGES_FILE), "utf8")));
  if (found.stopped) {
    return {
      request: { ...request, urls: [], journeys: undefined },
      notes: found.notes,
      stopped: true,
    };
  }
  if (!request.discover) return { request, notes: [] };
  const most = Math.max(request.discover.pages, request.urls.length);
  const { urls, rejected } = checkUrls(found.urls.slice(0, most), policyOf(job, settings), most);
  return {
    request: { ...request, urls, rejected: [...found.rejected, ...rejected] },
    notes: found.notes,
  };
}

/** Named after the scan, so that a journal left by a run's earlier scan is never taken for it. */
export function journalFile(job: JobContext, shard: number): string {
  return join(job.folder, "journals", `${readPlannedScan(job).scan}.${shard}.jsonl`);
}

/** For a shard that could not start or go on, as when signing in has failed. */
export async function writeObstacle(job: JobContext, shard: number, text: string): Promise<void> {
  await write(job, obstacleName(job, shard), text);
}

export function readObstacle(job: JobContext, shard: number): Promise<string | undefined> {
  return readFile(join(job.folder, obstacleName(job, shard)), "utf8")
    .then((text) => z.string().parse(JSON.parse(text)))
    .catch(() => undefined);
}

function obstacleName(job: JobContext, shard: number): string {
  return `journals/${readPlannedScan(job).scan}.${shard}.obstacle.json`;
}

async function write(job: JobContext, name: string, data: unknown): Promise<string> {
  const [file, text] = [join(job.folder, name), JSON.stringify(data)];
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, text);
  return text;
}
