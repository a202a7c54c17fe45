import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { SHARED_PICTURES } from "../analysis/pictures.ts";
import { InputError } from "../model/errors.ts";
import type { Settings } from "../model/settings.ts";
import { renderDashboard } from "./dashboard/page.tsx";
import { renderForm } from "./form/page.tsx";
import { picturesToCopy, writeFormats } from "./full-report.ts";
import { renderLatest } from "./latest.tsx";
import { byIssue, issueFolder, type ScanRecord, scanFolder } from "./record.ts";
import { bytesIn, inRetentionOrder, SizeBudget } from "./retention.ts";
import { renderRetired } from "./retired.tsx";
import { firstReadable, listScans, type ReportOptions } from "./store.ts";

export interface SiteOptions extends ReportOptions {
  /** Null for a site that is not on GitHub. */
  repositoryUrl: string | null;
  settings: Settings;
  /** The issues that are still open. Without this, every timed issue counts as open. */
  openIssues?: readonly number[];
}

/** Renders the whole site from the store, and gives the scans whose full report is on it. */
export async function renderSite(
  store: string,
  out: string,
  site: SiteOptions,
): Promise<ScanRecord[]> {
  if (resolve(store) === resolve(out)) {
    throw new InputError(`The site would overwrite the scans in ${store}. Give it another folder.`);
  }
  const { repositoryUrl, settings } = site;
  const scans = (await listScans(store, site)).filter((scan) => !scan.private);
  const dashboard = (kept: ScanRecord[]): Promise<void> =>
    write(join(out, "reports.html"), renderDashboard(scans, { ...site, kept: new Set(kept) }));

  await rm(join(out, SHARED_PICTURES), { recursive: true, force: true });
  // First all that must be there. Full reports then take the room that is left.
  for (const [path, text] of renderForm({ repositoryUrl, domains: settings.access.domains })) {
    await write(join(out, path), text);
  }
  await dashboard([]);
  for (const [issue, [latest]] of byIssue(scans)) {
    await write(join(out, issueFolder(issue), "latest", "index.html"), renderLatest(latest));
  }
  for (const scan of scans) await writeSummary(scan, out, site);

  const kept = await writeFullReports(scans, store, out, site);
  await dashboard(kept);
  return kept;
}

async function writeFullReports(
  scans: ScanRecord[],
  store: string,
  out: string,
  site: SiteOptions,
): Promise<ScanRecord[]> {
  const { scansPerIssue, siteMegabytes } = site.settings.retention;
  const budget = new SizeBudget(siteMegabytes, await bytesIn(out));
  const kept: ScanRecord[] = [];
  for (const scan of inRetentionOrder(scans, scansPerIssue)) {
    const written = await writeFullReport(scan, store, out, site);
    if (!written) continue;
    // The newest report is the one that somebody is waiting for.
    if (kept.length === 0 || budget.fits(written.growth)) {
      await written.addPictures();
      budget.take(written.growth);
      kept.push(scan);
      continue;
    }
    await writeSummary(scan, out, site);
    if (budget.isNearlyFull) break;
  }
  return kept;
}

/** A function of its own, so that one report is out of memory before the next is read. */
async function writeFullReport(
  scan: ScanRecord,
  store: string,
  out: string,
  site: SiteOptions,
): Promise<{ growth: number; addPictures(): Promise<void> } | undefined> {
  const { report } = (await firstReadable(store, [scan], site)) ?? {};
  if (!report) return undefined;
  const folder = join(out, scanFolder(scan));
  const before = await bytesIn(folder);
  await writeFormats(scan, report, out);
  const pictures = await picturesToCopy(scan, report, store, out);
  return { growth: (await bytesIn(folder)) - before + pictures.bytes, addPictures: pictures.copy };
}

async function writeSummary(scan: ScanRecord, out: string, site: SiteOptions): Promise<void> {
  const folder = join(out, scanFolder(scan));
  await rm(folder, { recursive: true, force: true });
  await write(join(folder, "report.html"), renderRetired(scan, site.repositoryUrl));
}

async function write(file: string, text: string): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, text);
}
