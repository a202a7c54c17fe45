import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { SHARED_PICTURES } from "../analysis/pictures.ts";
import { headline } from "../report/headline.ts";
import { heading, markdown, paragraph } from "../report/markdown/blocks.ts";
import { dayAndTime } from "../report/wording.ts";
import { readableJson, STORED } from "./layout.ts";
import { byIssue, type ScanRecord, scanFolder, titleOf } from "./record.ts";
import { readPictureList } from "./shared-pictures.ts";
import { firstReadable, listScans, type ReportOptions, unlessDamaged } from "./store.ts";

/** A scan's folder, and the name of a file or a folder in it. */
const IN_SCAN = /^(reports\/[^/]+\/[^/]+)\/([^/]+)/;

export interface Pruning {
  /** The scans that lose their reports. */
  scans: ScanRecord[];
  /** The files to delete. */
  unwanted: string[];
}

/**
 * Works out what can go if each issue keeps its latest `keep` reports. It changes nothing. `files`
 * names all that is stored, of which only the records and the lists of pictures need be present.
 */
export async function planPruning(
  store: string,
  files: string[],
  keep: number,
  options: ReportOptions = {},
): Promise<Pruning> {
  const whole = (await listScans(store, options)).filter(({ pruned }) => !pruned);
  const scans: ScanRecord[] = [];
  for (const history of byIssue(whole).values()) {
    // A public scan is never compared with a private one, so each kind keeps its own reports.
    for (const isPrivate of [false, true]) {
      const ofKind = history.filter((scan) => Boolean(scan.private) === isPrivate);
      scans.push(...(await surplusOf(store, ofKind, keep, options)));
    }
  }
  const folders = new Set(scans.map(scanFolder));
  const isSurplus = (file: string): boolean => {
    const [, folder = "", name = ""] = IN_SCAN.exec(file) ?? [];
    const isBulk =
      name.startsWith(STORED.report) || name === STORED.pictures || name === "pictures";
    return isBulk && folders.has(folder);
  };
  const staying = files.filter((file) => !isSurplus(file));
  const pictures = await unusedPictures(store, staying, options);
  return { scans, unwanted: [...files.filter(isSurplus), ...pictures] };
}

/** Notes in each record that the report has gone. Comments link to the Markdown, so that stays as a summary. */
export async function markAsPruned(store: string, scans: ScanRecord[]): Promise<void> {
  for (const scan of scans) {
    const folder = join(store, scanFolder(scan));
    const summary = markdown([
      heading(1, titleOf(scan)),
      paragraph(`Scanned on ${dayAndTime(scan.startedAt)}. ${headline(scan.summary)}`),
      paragraph("The full report was removed to save space."),
    ]);
    await writeFile(join(folder, STORED.markdown), summary);
    await writeFile(join(folder, STORED.record), readableJson({ ...scan, pruned: true }));
  }
}

/** The latest report that can be read always stays: it has the date on which each finding was first seen. */
async function surplusOf(
  store: string,
  newestFirst: ScanRecord[],
  keep: number,
  options: ReportOptions,
): Promise<ScanRecord[]> {
  if (newestFirst.length <= keep) return [];
  const baseline = (await firstReadable(store, newestFirst, options))?.scan;
  return baseline ? newestFirst.slice(keep).filter((scan) => scan !== baseline) : [];
}

/** None, if a list cannot be read: any picture might be on it. */
async function unusedPictures(
  store: string,
  files: string[],
  options: ReportOptions,
): Promise<string[]> {
  const used = new Set<string>();
  for (const file of files.filter((each) => IN_SCAN.exec(each)?.[2] === STORED.pictures)) {
    const list = await unlessDamaged(file, options, () => readPictureList(join(store, file)));
    if (!list) return [];
    for (const picture of list) used.add(picture);
  }
  return files.filter((file) => file.startsWith(`${SHARED_PICTURES}/`) && !used.has(file));
}
