import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Answers } from "../model/answers.ts";
import { readAnswers } from "../model/answers-file.ts";
import { readableJson } from "./layout.ts";
import { issueFolder } from "./record.ts";

/** They belong to the issue and not to one scan, so pruning leaves them. */
export function answersPath(issue: number): string {
  return `${issueFolder(issue)}/answers.json`;
}

export async function readStoredAnswers(
  store: string,
  issue: number,
): Promise<Answers | undefined> {
  const file = join(store, answersPath(issue));
  return existsSync(file) ? readAnswers(file) : undefined;
}

export function storeAnswers(store: string, issue: number, answers: Answers): Promise<void> {
  return writeFile(join(store, answersPath(issue)), readableJson(answers));
}
