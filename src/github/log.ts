import { debug, startDebugLog } from "../model/debug-log.ts";
import { VERSION } from "../model/package.ts";
import { visible } from "../report/plain-text.ts";

/**
 * Text that the runner cannot take for a workflow command. It looks for `::` at the start of a
 * line, and for `##[` anywhere in it.
 */
export function inert(text: string): string {
  return visible(text)
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/^([^\S\n]*):(?=:)/gm, "$1: ")
    .replaceAll("##[", "## [");
}

export function log(text: string): void {
  process.stdout.write(`${inert(text)}\n`);
}

/** Writes the debug log to stderr, if it was asked for or the workflow runs with debug logging. */
export function startVerboseLog(isAskedFor: boolean = false): void {
  if (!isAskedFor && process.env.RUNNER_DEBUG !== "1") return;
  startDebugLog((line) => process.stderr.write(`${inert(line)}\n`));
  debug(`a11y-quorum ${VERSION}, Node ${process.version}, ${process.platform} ${process.arch}`);
}
