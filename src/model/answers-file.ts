import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Answers } from "./answers.ts";
import { decodeText } from "./decode.ts";
import { ANSWERS_FILE, MAX_ANSWERS_MEGABYTES } from "./limits.ts";
import { parseAnswers } from "./parse-answers.ts";
import { readInput } from "./read-input.ts";

/** The answers beside the settings in a folder, if it has any. */
export async function loadAnswers(folder: string): Promise<Answers | undefined> {
  const file = join(folder, ANSWERS_FILE);
  return existsSync(file) ? readAnswers(file) : undefined;
}

export function readAnswers(file: string): Promise<Answers> {
  return readInput(file, MAX_ANSWERS_MEGABYTES, (bytes) => parseAnswers(decodeText(bytes), file));
}
