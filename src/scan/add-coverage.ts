import type { Coverage } from "../model/page.ts";

const LISTS = [
  "viewports",
  "colourModes",
  "unauditedFrames",
  "caps",
  "notes",
  "failedFiles",
  "failedData",
  "states",
  "notOperated",
  "reused",
  "altTextsJudgedIn",
] as const;

/** Adds what one more audit of a page covered. */
export function addCoverage(coverage: Coverage, more: Partial<Coverage>): void {
  for (const key of LISTS) {
    const added = more[key];
    if (added)
      Object.assign(coverage, { [key]: distinct<unknown>([...(coverage[key] ?? []), ...added]) });
  }
  for (const { selector, paths } of more.exclusions ?? []) {
    const known = coverage.exclusions.find((exclusion) => exclusion.selector === selector);
    if (known) known.paths = distinct([...known.paths, ...paths]);
    else coverage.exclusions.push({ selector, paths });
  }
  if (more.dialog && coverage.dialog !== "covering") coverage.dialog = more.dialog;
}

function distinct<T>(values: T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
