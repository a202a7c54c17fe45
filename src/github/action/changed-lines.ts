import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, relative, resolve, sep } from "node:path";
import type { Api } from "../api.ts";
import type { Origin } from "../origin.ts";

const HUNK = /^@@ -\d+(?:,\d+)? \+(\d+)/;

interface ChangedFile {
  filename: string;
  status: string;
  /** GitHub leaves it out of a large diff. */
  patch?: string;
}

/** The lines that a pull request adds or changes. */
export class ChangedLines {
  private readonly workspace: string;
  private readonly files: Map<string, ChangedFile>;

  private constructor(workspace: string, files: ChangedFile[]) {
    this.workspace = workspace;
    this.files = new Map(files.map((file) => [file.filename, file]));
  }

  static async read(
    { octokit, repo }: Api,
    pull: number,
    workspace: string,
  ): Promise<ChangedLines> {
    const query = { ...repo, pull_number: pull, per_page: 100 };
    return new ChangedLines(workspace, await octokit.paginate(octokit.rest.pulls.listFiles, query));
  }

  /** Where the pull request shows this line of the workspace, if it is one that it changed. */
  async find({ file, line }: Origin): Promise<Origin | undefined> {
    const path = resolve(this.workspace, file);
    const changed = this.files.get(relative(this.checkoutOf(path), path).replaceAll(sep, "/"));
    if (!changed) return undefined;
    const { filename, status, patch } = changed;
    if (status === "added") return { file: filename, line };

    // The workspace holds a merge with the base branch, in which the line may have moved.
    const texts = (await readFile(path, "utf8").catch(() => "")).split("\n").map(plain);
    const text = texts[line - 1];
    if (!text) return undefined;
    const matches = [...addedLines(patch ?? "")].filter(([, added]) => added === text);
    if (matches.some(([number]) => number === line)) return { file: filename, line };
    const isUnique = matches.length === 1 && texts.indexOf(text) === texts.lastIndexOf(text);
    return isUnique && matches[0] ? { file: filename, line: matches[0][0] } : undefined;
  }

  /** A repository may be checked out into a folder of the workspace. */
  private checkoutOf(path: string): string {
    for (
      let folder = dirname(path);
      folder.startsWith(this.workspace + sep);
      folder = dirname(folder)
    ) {
      if (existsSync(join(folder, ".git"))) return folder;
    }
    return this.workspace;
  }
}

/** Their texts, by their numbers in the new file. */
function addedLines(patch: string): Map<number, string> {
  const added = new Map<number, string>();
  let number = 0;
  for (const row of patch.split("\n")) {
    const start = HUNK.exec(row)?.[1];
    if (start) number = Number(start);
    else if (row.startsWith("+")) added.set(number++, plain(row.slice(1)));
    else if (!/^[-\\]/.test(row)) number++;
  }
  return added;
}

/** A checkout may change line endings. */
function plain(line: string): string {
  return line.trimEnd();
}
