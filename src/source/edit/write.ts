import {
  access,
  chmod,
  chown,
  constants,
  lstat,
  readFile,
  realpath,
  rename,
  rm,
  writeFile,
} from "node:fs/promises";
import { cannotWrite, InputError } from "../../model/errors.ts";
import { withEdits } from "./edit.ts";
import type { FilePlan } from "./plan.ts";

/** Writes the whole file, or throws `InputError` and leaves it as it was. */
export async function writeEdits({ source, edits }: FilePlan): Promise<void> {
  const { path, name } = source.file;
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // Renaming would replace a file that its owner has made read-only.
    await access(path, constants.W_OK);
    const { mode, uid, gid } = await lstat(path);
    await writeFile(draft, source.encode(withEdits(source.text, edits)), {
      flag: "wx",
      flush: true,
    });
    await chmod(draft, mode);
    // Only root may give a file away, and only root needs to.
    await chown(draft, uid, gid).catch(() => undefined);
    // A person may have spent minutes on the questions since the file was read.
    if ((await realpath(path)) !== path || !(await readFile(path)).equals(source.bytes))
      throw new InputError(`${name} has changed since the scan. Scan again.`);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error instanceof InputError ? error : cannotWrite(name, error);
  }
}
