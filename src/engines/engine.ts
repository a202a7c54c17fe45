import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import type { Frame } from "../browser/chrome/frame.ts";
import type { Level } from "../model/vocabulary.ts";
import type { EngineOutput } from "./output.page.ts";

/** Which rules to run. */
export interface RuleFilter {
  level: Level;
  /** Only those whose outcome can depend on the colour mode. */
  colourOnly: boolean;
}

export interface PendingOutput {
  later: Promise<EngineOutput>;
}

export interface Engine {
  readonly version: string;
  /**
   * Audits one frame. An engine that works away from the page resolves as soon as it has read the
   * page, with its output still to come, and gives up when the signal fires.
   */
  audit(frame: Frame, pass: RuleFilter, signal: AbortSignal): Promise<EngineOutput | PendingOutput>;
  close?(): Promise<void>;
}

export const resolveFile: (id: string) => string = createRequire(import.meta.url).resolve;

/** Read from disk, since some engines do not export their manifest. */
export function versionOf(name: string, entry: string = name): string {
  const file = resolveFile(entry);
  const folder = name.replace("/", sep);
  const root = file.slice(0, file.lastIndexOf(`${sep}${folder}${sep}`) + 1 + folder.length);
  return JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version;
}
