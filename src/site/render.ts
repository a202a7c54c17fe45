import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../model/errors.ts";
import type { Settings } from "../model/settings.ts";
import { readPictures, writeReport } from "../report/formats.ts";
import { renderDashboard } from "./dashboard/page.tsx";
import { renderForm } from "./form/page.tsx";
import { renderLatest } from "./latest.tsx";
import { reportLinks } from "./navigation.ts";
import { byIssue, issueFolder, type ScanRecord, scanFolder } from "./record.ts";
import { bytesIn, inRetentionOrder, SizeBudget } from "./retention.ts";
import { renderRetired } from "./retired.tsx";
import { listScans, type ReportOptions, readStoredReport, unlessDamaged } from "./store.ts";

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
    const folder = scanFolder(scan);
    await site.fetchFolder?.(folder);
    const report = await unlessDamaged(folder, site, () => readStoredReport(store, scan));
    if (!report) continue;
    const before = await bytesIn(join(out, folder));
    const pictures = await readPictures(report, join(store, folder));
    await writeReport(report, pictures, join(out, folder), reportLinks(scan.issue));
    const growth = (await bytesIn(join(out, folder))) - before;
    // The newest report is the one that somebody is waiting for.
    if (kept.length === 0 || budget.fits(growth)) {
      budget.take(growth);
      kept.push(scan);
      continue;
    }
    await writeSummary(scan, out, site);
    if (budget.isNearlyFull) break;
  }
  return kept;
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
