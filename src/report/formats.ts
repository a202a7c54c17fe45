import { lstat, mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { seenOf } from "../analysis/audit/seen.ts";
import { withCauses } from "../analysis/causes/causes.ts";
import { jsonPieces } from "../analysis/large-json/json-pieces.ts";
import { pictureNames, sharedPictureFromScan, withPicturePaths } from "../analysis/pictures.ts";
import { cannotWrite } from "../model/errors.ts";
import type { Pictures } from "../model/evidence.ts";
import type { Report } from "../model/report.ts";
import { renderCsv } from "./csv.ts";
import { renderEarl } from "./earl.ts";
import type { HeaderLink } from "./html/layout.tsx";
import { renderHtml } from "./html/report.tsx";
import type { Setting } from "./html/setting.ts";
import { listingOf } from "./listing/listing-of.ts";
import { renderMarkdown } from "./markdown/report.ts";
import { withVisibleText } from "./plain-text.ts";
import { renderSarif } from "./sarif.ts";
import { PICTURE_FOLDER, refuseToReplaceUserFiles, removeStaleFiles } from "./stale-files.ts";

/** Every format, by relative path. The same report always gives the same bytes. */
export function renderReport(report: Report, links: HeaderLink[] = []): Map<string, string> {
  const files = [...reportFiles(report, { links })];
  return new Map(files.map(([path, pieces]) => [path, [...pieces].join("")]));
}

/** The same in pieces, most of which are made only as they are read. */
export function reportFiles(report: Report, setting: Setting): Map<string, Iterable<string>> {
  const readable = withVisibleText(withPicturePaths(withCauses(report), setting.picturePath));
  // Answers rest on digests of exact words, so these come from the report as it is stored.
  const found = [...report.findings, ...(report.dismissed ?? [])];
  const listing = listingOf(
    readable,
    new Map(found.map((each) => [each.fingerprint, seenOf(each)])),
  );
  return new Map([
    ...renderHtml({ ...readable, answers: report.answers }, listing, setting),
    ["report.md", [renderMarkdown(readable, listing)]],
    ["report.csv", renderCsv(listing)],
    ["report.json", jsonPieces(report)],
    ["report.sarif", renderSarif(report)],
    ["report.earl.jsonld", renderEarl(report)],
  ]);
}

export async function writeReport(
  report: Report,
  pictures: Pictures,
  folder: string,
  links: HeaderLink[] = [],
): Promise<void> {
  const files = reportFiles(report, { links });
  const names = pictureNames(report);
  await refuseToReplaceUserFiles(folder, [...files.keys()]);
  for (const [path, text] of files) await replaceFile(join(folder, path), text, "utf8");
  for (const name of names) {
    const picture = pictures[name];
    if (picture === undefined) continue;
    await replaceFile(join(folder, PICTURE_FOLDER, name), picture, "base64");
  }
  const current = [...files.keys(), ...names.map((name) => `${PICTURE_FOLDER}/${name}`)];
  await removeStaleFiles(folder, new Set(current));
}

/** The earlier file stays whole if the disk fills up. It may be the only copy of a baseline. */
export async function replaceFile(
  file: string,
  content: Iterable<string>,
  encoding: BufferEncoding,
): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(file), { recursive: true });
    const existing = await lstat(file).catch(() => null);
    // A link is written through, since renaming would replace the link itself.
    if (existing && !existing.isFile()) return await writeFile(file, content, encoding);
    await writeFile(draft, content, encoding);
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw cannotWrite(file, error);
  }
}

/** The pictures that lie beside a `report.json` in `folder`, or in its store. Missing ones are left out. */
export async function readPictures(report: Report, folder: string): Promise<Pictures> {
  const pictures: Pictures = {};
  for (const name of pictureNames(report)) {
    const picture = await readFile(join(folder, PICTURE_FOLDER, name), "base64")
      .catch(() => readFile(join(folder, sharedPictureFromScan(name)), "base64"))
      .catch(() => null);
    if (picture !== null) pictures[name] = picture;
  }
  return pictures;
}
