import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";

export type Files = Record<string, string | Uint8Array>;

/** A new folder with these files. It is removed when the run ends. */
export function newFolder(files: Files = {}): string {
  const folder = mkdtempSync(join(inject("temporaryFolder"), "folder-"));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
