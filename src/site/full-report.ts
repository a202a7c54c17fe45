import { createWriteStream, existsSync } from "node:fs";
import { copyFile, mkdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import {
  pictureNames,
  pictureUrl,
  sharedPicture,
  sharedPictureFromScan,
} from "../analysis/pictures.ts";
import type { Report } from "../model/report.ts";
import { reportFiles } from "../report/formats.ts";
import { publishedName } from "../report/html/setting.ts";
import { reportLinks } from "./navigation.ts";
import { type ScanRecord, scanFolder } from "./record.ts";

/** Writes every format into the scan's folder on the site. */
export async function writeFormats(scan: ScanRecord, report: Report, out: string): Promise<void> {
  const { compressed } = scan;
  const picturePath = scan.formatVersion === 1 ? undefined : sharedPictureFromScan;
  const setting = {
    links: reportLinks(scan.issue),
    issueUrl: scan.issue.url ?? undefined,
    picturePath,
    compressed,
  };
  for (const [path, pieces] of reportFiles(report, setting)) {
    const name = publishedName(path, compressed);
    const file = join(out, scanFolder(scan), name);
    await mkdir(dirname(file), { recursive: true });
    if (name === path) await pipeline(pieces, createWriteStream(file));
    else await pipeline(pieces, createGzip(), createWriteStream(file));
  }
}

/** A report's pictures that the site does not have yet. Each has one path in the store and on the site. */
export async function picturesToCopy(
  scan: ScanRecord,
  report: Report,
  store: string,
  out: string,
): Promise<{ bytes: number; copy(): Promise<void> }> {
  const paths = pictureNames(report)
    .map((name) =>
      scan.formatVersion === 1 ? join(scanFolder(scan), pictureUrl(name)) : sharedPicture(name),
    )
    .filter((path) => existsSync(join(store, path)) && !existsSync(join(out, path)));
  let bytes = 0;
  for (const path of paths) bytes += (await stat(join(store, path))).size;
  return {
    bytes,
    async copy() {
      for (const path of paths) {
        await mkdir(dirname(join(out, path)), { recursive: true });
        await copyFile(join(store, path), join(out, path));
      }
    },
  };
}
