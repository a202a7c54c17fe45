// The reports branch as a plain folder. docs/site.md describes the layout.

import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { sharedPictureFromScan, withPicturePaths } from "../analysis/pictures.ts";
import { NewerFormatError } from "../analysis/read-report.ts";
import { messageOf } from "../model/errors.ts";
import { DraftCache, type Pictures } from "../model/evidence.ts";
import type { Report } from "../model/report.ts";
import { renderMarkdown } from "../report/markdown/report.ts";
import { readableJson, STORED } from "./layout.ts";
import {
  issueFolder,
  oldestFirst,
  parseRecord,
  recordOf,
  type ScanOrigin,
  type ScanRecord,
  scanFolder,
} from "./record.ts";
import { readReportFile, writeReportFile } from "./report-file.ts";
import { storePictures } from "./shared-pictures.ts";
import { shortenKeys } from "./shorten-keys.ts";

export { REPORTS_BRANCH, STORED } from "./layout.ts";

/** At this size, a report's four data formats would take over a quarter of what Pages allows a site. */
const COMPRESS_FROM_BYTES = 100_000_000;

interface ReadOptions {
  /** Hears of each damaged file that was passed over. */
  warn?(message: string): void;
}

export interface ReportOptions extends ReadOptions {
  /** Runs before a report is read, so that a sparse checkout can fetch the scan's folder. */
  fetchFolder?(folder: string): Promise<void>;
}

interface BaselineOptions extends ReportOptions {
  /** A scan's id. If it is stored already, it and later scans are left out. */
  before?: string;
  /** Whether the new scan is private. If not, a private one must not pass its findings on to it. */
  private?: boolean;
}

/** Writes the scan's own folder, and its pictures. If the scan is stored already, that copy stands. */
export async function storeScan(
  store: string,
  scan: ScanOrigin & { report: Report; pictures: Pictures; drafts?: DraftCache },
): Promise<ScanRecord> {
  const { report, pictures, drafts = {}, ...origin } = scan;
  const record = recordOf(origin, report);
  const folder = scanFolder(record);
  const stored = await unlessDamaged(folder, {}, () => readRecord(store, folder));
  if (stored) return stored;

  const write = (name: string, text: string): Promise<void> =>
    writeFile(join(store, folder, name), text);
  await mkdir(join(store, folder), { recursive: true });
  if ((await writeReport(store, record, report)) >= COMPRESS_FROM_BYTES) record.compressed = true;
  if (Object.keys(drafts).length > 0) await write(STORED.drafts, readableJson(drafts));
  await storePictures(store, folder, report, pictures);
  // The record comes last, so that a scan whose storing was cut short is never listed.
  await write(STORED.record, readableJson(record));
  return record;
}

/** Puts the same scan's report, under other answers, in the place of the stored one. */
export async function replaceReport(
  store: string,
  scan: ScanRecord,
  report: Report,
): Promise<void> {
  await writeReport(store, scan, report);
  const { summary, criteria } = recordOf(scan, report);
  await writeFile(
    join(store, scanFolder(scan), STORED.record),
    readableJson({ ...scan, summary, criteria }),
  );
}

/** Returns its size without gzip. */
async function writeReport(store: string, scan: ScanRecord, report: Report): Promise<number> {
  const folder = join(store, scanFolder(scan));
  const bytes = await writeReportFile(folder, report);
  const picturePath = scan.formatVersion === 1 ? undefined : sharedPictureFromScan;
  const markdown = renderMarkdown(withPicturePaths(report, picturePath));
  await writeFile(join(folder, STORED.markdown), shortenKeys(markdown));
  return bytes;
}

/** Every stored scan, or those of one issue, oldest first. */
export async function listScans(
  store: string,
  options: ReadOptions & { issue?: number } = {},
): Promise<ScanRecord[]> {
  const issues =
    options.issue === undefined ? await foldersIn(store, "reports") : [issueFolder(options.issue)];
  const records: ScanRecord[] = [];
  for (const issue of issues) {
    for (const folder of await foldersIn(store, issue)) {
      const record = await unlessDamaged(folder, options, () => readRecord(store, folder));
      if (record) records.push(record);
    }
  }
  return records.sort(oldestFirst);
}

export function readStoredReport(store: string, scan: ScanRecord): Promise<Report> {
  return readReportFile(join(store, scanFolder(scan)));
}

/** The latest report of an issue that can be read. */
export async function readBaseline(
  store: string,
  issue: number,
  options: BaselineOptions = {},
): Promise<Report | undefined> {
  const scans = await listScans(store, { ...options, issue });
  const own = scans.findIndex(({ id }) => id === options.before);
  const earlier = scans.slice(0, own < 0 ? undefined : own).reverse();
  const usable = earlier.filter((scan) => !scan.private || options.private);
  return (await firstReadable(store, usable, options))?.report;
}

export async function firstReadable(
  store: string,
  scans: ScanRecord[],
  options: ReportOptions,
): Promise<{ scan: ScanRecord; report: Report } | undefined> {
  for (const scan of scans.filter(({ pruned }) => !pruned)) {
    const folder = scanFolder(scan);
    await options.fetchFolder?.(folder);
    const report = await unlessDamaged(folder, options, () => readStoredReport(store, scan));
    if (report) return { scan, report };
  }
  return undefined;
}

/** The pages that an issue's last scan set out to audit, whether or not they answered. */
export async function readPreviousPages(
  store: string,
  issue: number,
  options: BaselineOptions = {},
): Promise<string[]> {
  const baseline = await readBaseline(store, issue, options);
  return baseline?.pages.filter(({ journey }) => !journey).map(({ url }) => url) ?? [];
}

/** The model's answers from every stored scan. A later answer replaces an earlier one. */
export async function readDrafts(store: string, options: ReadOptions = {}): Promise<DraftCache> {
  const drafts: DraftCache = {};
  for (const folder of (await listScans(store, options)).map(scanFolder)) {
    const file = join(store, folder, STORED.drafts);
    if (!existsSync(file)) continue;
    const read = async (): Promise<DraftCache> =>
      DraftCache.parse(JSON.parse(await readFile(file, "utf8")));
    Object.assign(drafts, await unlessDamaged(`${folder}/${STORED.drafts}`, options, read));
  }
  return drafts;
}

/** Damage costs one scan. Passing over a newer format would lose history, so that throws. */
export async function unlessDamaged<T>(
  path: string,
  { warn }: ReadOptions,
  read: () => Promise<T>,
): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof NewerFormatError) throw error;
    warn?.(`Could not read ${path}, and went on without it: ${messageOf(error).slice(0, 300)}`);
    return undefined;
  }
}

async function readRecord(store: string, folder: string): Promise<ScanRecord> {
  const record = parseRecord(await readFile(join(store, folder, STORED.record), "utf8"));
  if (scanFolder(record) !== folder) throw new Error(`It belongs in ${scanFolder(record)}.`);
  return record;
}

async function foldersIn(store: string, parent: string): Promise<string[]> {
  if (!existsSync(join(store, parent))) return [];
  const entries = await readdir(join(store, parent), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => `${parent}/${name}`);
}
