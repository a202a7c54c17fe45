import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { z } from "zod";
import { pictureNames, sharedPicture } from "../analysis/pictures.ts";
import { logged } from "../model/debug-log.ts";
import { type Pictures, Screenshot } from "../model/evidence.ts";
import { distinct } from "../model/group.ts";
import type { Report } from "../model/report.ts";
import { readableJson, STORED } from "./layout.ts";
import { type ScanRecord, scanFolder } from "./record.ts";

const PictureList = z.array(Screenshot.shape.picture);

/** Stores a report's pictures where all scans share them, and lists them in the scan's folder. */
export async function storePictures(
  store: string,
  folder: string,
  report: Report,
  pictures: Pictures,
): Promise<void> {
  const stored: string[] = [];
  for (const name of pictureNames(report)) {
    const picture = pictures[name];
    // A job that opened strangers' pages named it, and must not be able to replace another scan's.
    if (picture === undefined || !isNamedByContent(name, picture)) continue;
    const file = join(store, sharedPicture(name));
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, picture, "base64");
    stored.push(name);
  }
  if (stored.length === 0) return;
  await writeFile(join(store, folder, STORED.pictures), readableJson(stored.sort()));
}

/** The paths of the shared pictures that a scan's list names. It throws if the list is damaged. */
export async function readPictureList(file: string): Promise<string[]> {
  return PictureList.parse(JSON.parse(await readFile(file, "utf8"))).map(sharedPicture);
}

/** What a sparse checkout must fetch to show these scans, once it has their folders. */
export async function sharedPicturesOf(store: string, scans: ScanRecord[]): Promise<string[]> {
  const lists: string[][] = [];
  for (const scan of scans) {
    const file = join(store, scanFolder(scan), STORED.pictures);
    lists.push((await readPictureList(file).catch(logged("a scan lists no pictures"))) ?? []);
  }
  return distinct(lists.flat());
}

function isNamedByContent(name: string, base64: string): boolean {
  return createHash("sha256").update(base64).digest("hex").startsWith(name.slice(0, 16));
}
