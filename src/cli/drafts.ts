import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { debugError } from "../model/debug-log.ts";
import { DraftCache } from "../model/evidence.ts";

const FILE = "drafts.json";

/** The model's answers from earlier scans. It is only a cache, so a damaged one counts as empty. */
export async function readDraftsIn(folders: string[]): Promise<DraftCache> {
  const caches = folders.map(async (folder) => {
    try {
      return DraftCache.parse(JSON.parse(await readFile(join(folder, FILE), "utf8")));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT")
        debugError(`${FILE} is damaged`, error);
      return {};
    }
  });
  return Object.assign({}, ...(await Promise.all(caches)));
}

export async function writeDraftsIn(folder: string, drafts: DraftCache): Promise<void> {
  if (Object.keys(drafts).length > 0) await writeFile(join(folder, FILE), JSON.stringify(drafts));
}
