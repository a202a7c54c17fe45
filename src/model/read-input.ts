import { readFile, stat } from "node:fs/promises";
import { InputError, messageOf, systemCauseOf } from "./errors.ts";

/** Reads a file that the user named. Any complaint about its content is made to name the file. */
export async function readInput<T>(
  file: string,
  maxMegabytes: number,
  read: (bytes: Uint8Array) => T,
): Promise<T> {
  const refuse = (error: unknown): never => {
    throw new InputError(`Cannot read ${file}: ${systemCauseOf(error) ?? messageOf(error)}.`);
  };
  if ((await stat(file).catch(refuse)).size > maxMegabytes * 1e6) {
    refuse(`it is larger than ${maxMegabytes} MB`);
  }
  const bytes = await readFile(file).catch(refuse);
  try {
    return read(bytes);
  } catch (error) {
    if (!(error instanceof InputError) || error.message.includes(file)) throw error;
    throw new InputError(`${file}: ${error.message}`);
  }
}
