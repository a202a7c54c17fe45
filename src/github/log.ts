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
