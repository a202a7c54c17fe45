import { access, constants, mkdir } from "node:fs/promises";
import { cannotWrite } from "../model/errors.ts";

/** Done before the work, so that none of it is lost to a folder that cannot be written. */
export async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw cannotWrite(folder, error);
  }
}
