import { join } from "node:path";
import type { Pictures } from "../model/evidence.ts";
import { readPictures } from "../report/formats.ts";
import { type ScanRecord, scanFolder } from "../site/record.ts";
import { sharedPicturesOf } from "../site/shared-pictures.ts";
import { readStoredReport } from "../site/store.ts";
import type { Branch } from "./branch.ts";

/** No shard takes pictures of a page that is carried over, so they come from the earlier scan. */
export async function carriedPictures(branch: Branch, scan: ScanRecord): Promise<Pictures> {
  const folder = scanFolder(scan);
  await branch.include(folder);
  await branch.includeFiles(await sharedPicturesOf(branch.folder, [scan]));
  const report = await readStoredReport(branch.folder, scan);
  return readPictures(report, join(branch.folder, folder));
}
