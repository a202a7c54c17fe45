import { join } from "node:path";
import type { Pictures } from "../model/evidence.ts";
import type { Report } from "../model/report.ts";
import { readPictures } from "../report/formats.ts";
import type { Branch } from "./branch.ts";

/** No shard takes pictures of a page that is carried over, so they come from the earlier scan's folder. */
export async function carriedPictures(
  branch: Branch,
  folder: string,
  report: Report,
): Promise<Pictures> {
  await branch.include(folder);
  return readPictures(report, join(branch.folder, folder));
}
