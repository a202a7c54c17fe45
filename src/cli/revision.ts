import { existsSync } from "node:fs";
import { mergeAnswers } from "../analysis/audit/merge-answers.ts";
import type { Revision } from "../analysis/audit/revise.ts";
import type { Answers } from "../model/answers.ts";
import { loadAnswers, readAnswers } from "../model/answers-file.ts";
import { SETTINGS_FILE } from "../model/settings.ts";
import { loadSettings } from "../model/settings-file.ts";

export interface AnswersFlag {
  answers?: string[];
}

/** The files of `--answers`, merged; without that, the file beside the settings. */
export async function answersFrom({ answers: files }: AnswersFlag): Promise<Answers | undefined> {
  if (!files) return loadAnswers(".");
  return (await Promise.all(files.map(readAnswers))).reduce(mergeAnswers);
}

/** In a folder with no settings, a report keeps the suppressions that it came with. */
export async function revisionFrom(flags: AnswersFlag): Promise<Revision> {
  const settings = existsSync(SETTINGS_FILE) ? await loadSettings(".") : undefined;
  return { answers: await answersFrom(flags), settings };
}
