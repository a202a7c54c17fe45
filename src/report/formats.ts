import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Pictures } from "../model/evidence.ts";
import { distinct } from "../model/group.ts";
import type { Report } from "../model/report.ts";
import { renderCsv } from "./csv.ts";
import { renderEarl } from "./earl.ts";
import { DATA_FOLDER } from "./html/data-files.ts";
import { renderHtml } from "./html/report.tsx";
import { listingOf } from "./listing.ts";
import { renderMarkdown } from "./markdown/report.ts";
import { withVisibleText } from "./plain-text.ts";
import { renderSarif } from "./sarif.ts";

/** Every format, by relative path. The same report always gives the same bytes. */
export function renderReport(report: Report): Map<string, string> {
  const readable = withVisibleText(report);
  const listing = listingOf(readable);
  return new Map([
    ...renderHtml(readable, listing),
    ["report.md", renderMarkdown(readable, listing)],
    ["report.csv", renderCsv(listing)],
    ["report.json", `${JSON.stringify(report)}\n`],
    ["report.sarif", renderSarif(report)],
    ["report.earl.jsonld", renderEarl(report)],
  ]);
}

export async function writeReport(
  report: Report,
  pictures: Pictures,
  folder: string,
): Promise<void> {
  const write = async (path: string, content: string, encoding: BufferEncoding): Promise<void> => {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content, encoding);
  };
  // An earlier, larger report in this folder may have left more data files than this one has.
  await rm(join(folder, DATA_FOLDER), { recursive: true, force: true });
  for (const [path, text] of renderReport(report)) await write(path, text, "utf8");
  for (const name of pictureNames(report)) {
    const picture = pictures[name];
    if (picture !== undefined) await write(join("pictures", name), picture, "base64");
  }
}

/** The pictures that lie beside a `report.json` in `folder`. Missing ones are left out. */
export async function readPictures(report: Report, folder: string): Promise<Pictures> {
  const pictures: Pictures = {};
  for (const name of pictureNames(report)) {
    const picture = await readFile(join(folder, "pictures", name), "base64").catch(() => null);
    if (picture !== null) pictures[name] = picture;
  }
  return pictures;
}

function pictureNames({ patterns, findings }: Report): string[] {
  return distinct([
    ...patterns.flatMap((pattern) => pattern.screenshot?.picture ?? []),
    ...findings.flatMap((finding) => finding.image?.thumbnail ?? []),
  ]);
}
