import { createHash } from "node:crypto";
import { readdir, readFile, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../model/errors.ts";
import { DATA_FOLDER, DATA_GLOBAL } from "./html/data-files.ts";

export const PICTURE_FOLDER = "pictures";

interface Kind {
  folder: string;
  name: RegExp;
  isOurs(content: Buffer, name: string): boolean;
}

const DATA_FILES: Kind = {
  folder: DATA_FOLDER,
  name: /^(index|\d+)\.js$/,
  isOurs: (content) => content.indexOf(`window.${DATA_GLOBAL} = `) === 0,
};

const PICTURES: Kind = {
  folder: PICTURE_FOLDER,
  name: /^[0-9a-f]{16}\.webp$/,
  // A picture is named by the hash of its base64 text, which no file of the user's will be.
  isOurs: (content, name) =>
    createHash("sha256")
      .update(content.toString("base64"))
      .digest("hex")
      .startsWith(name.slice(0, 16)),
};

/** Removes what earlier reports left in `out`. Only a file's content shows that we wrote it. */
export async function removeStaleFiles(out: string, current: Set<string>): Promise<void> {
  for (const kind of [DATA_FILES, PICTURES]) {
    const folder = join(out, kind.folder);
    const items = await readdir(folder, { withFileTypes: true }).catch(() => []);
    let removed = 0;
    for (const item of items) {
      const { name } = item;
      if (!item.isFile() || !kind.name.test(name) || current.has(`${kind.folder}/${name}`))
        continue;
      const content = await readFile(join(folder, name)).catch(() => null);
      if (!content || !kind.isOurs(content, name)) continue;
      await rm(join(folder, name), { force: true });
      removed++;
    }
    // It fails for a link to a folder, which is the user's.
    if (removed > 0 && removed === items.length) await rmdir(folder).catch(() => undefined);
  }
}

/** A large report's data files have common names, which the user's own files may have too. */
export async function refuseToReplaceUserFiles(out: string, paths: string[]): Promise<void> {
  for (const path of paths.filter((each) => each.startsWith(`${DATA_FOLDER}/`))) {
    const content = await readFile(join(out, path)).catch(() => null);
    if (!content?.length || DATA_FILES.isOurs(content, path)) continue;
    throw new InputError(
      `The report would replace ${join(out, path)}, which a11y-quorum did not write. Move that file, or choose another folder.`,
    );
  }
}
