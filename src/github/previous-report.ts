// With `skipUnchanged`, the jobs that open pages need an issue's last report, and have no token to
// fetch it. So its stored files travel with the plan, which holds their digest.

import { createHash } from "node:crypto";
import { copyFile, mkdir, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { asScanned } from "../analysis/audit/as-scanned.ts";
import { InputError } from "../model/errors.ts";
import type { Report } from "../model/report.ts";
import { type ScanRecord, scanFolder } from "../site/record.ts";
import { readBaseline, STORED } from "../site/store.ts";
import type { JobContext } from "./job.ts";
import { type Plan, readPlannedScan } from "./job-artifacts.ts";

type PreviousReport = NonNullable<Plan["previousReport"]>;

/** Copies a scan, less its pictures, from the branch's folder into the plan's artifact. */
export async function handOver(
  job: JobContext,
  store: string,
  scan: ScanRecord,
): Promise<PreviousReport> {
  const folder = scanFolder(scan);
  const [from, to] = [join(store, folder), join(storeOfPlan(job), folder)];
  await mkdir(to, { recursive: true });
  for (const name of await readdir(from)) {
    if (name === STORED.record || name.startsWith(STORED.report)) {
      await copyFile(join(from, name), join(to, name));
    }
  }
  return { id: scan.id, digest: await digestOf(storeOfPlan(job)) };
}

/** The report whose unchanged pages the scan may carry over, if the plan has one. */
export async function readPreviousReport(job: JobContext, plan: Plan): Promise<Report | undefined> {
  if (!plan.previousReport) return undefined;
  if ((await digestOf(storeOfPlan(job))) !== plan.previousReport.digest) {
    throw new InputError(
      "The earlier report is not the one that the plan chose. Run all jobs again.",
    );
  }
  const options = { private: plan.private, warn: job.log };
  const report = await readBaseline(storeOfPlan(job), readPlannedScan(job).issue, options);
  return report && asScanned(report);
}

function storeOfPlan(job: JobContext): string {
  return join(job.folder, "plan", "previous");
}

async function digestOf(folder: string): Promise<string> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  const hash = createHash("sha256");
  for (const file of files.sort()) hash.update(await readFile(file));
  return hash.digest("hex");
}
