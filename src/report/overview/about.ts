import type { Report } from "../../model/report.ts";
import { SOURCE_NAMES } from "../../model/vocabulary.ts";
import { viewportText } from "../describe.ts";
import { dayAndTime, series } from "../wording.ts";

export const FIX_FIRST_INTRO =
  "Each row is one edit, such as a CSS declaration or a component. What stops a person comes first, and the rest are ranked by severity and reach together.";

export function titleOf({ scan }: Report): string {
  return scan.title.trim() || "Untitled scan";
}

/** How the scan was made, as names and values. */
export function factsOf({ scan, pages }: Report): [string, string][] {
  const dark = pages.some((page) => page.coverage.colourModes.includes("dark"));
  return [
    ["Started", dayAndTime(scan.startedAt)],
    ["Finished", dayAndTime(scan.finishedAt)],
    ["Compared with", scan.baseline ? dayAndTime(scan.baseline.startedAt) : "No earlier scan"],
    ["Standard", `WCAG ${scan.wcag ?? "2.2"} level ${scan.level}`],
    ...(scan.profile ? [["Signed in as", `The profile ${scan.profile}`] as [string, string]] : []),
    ["Viewports", series(scan.viewports.map(viewportText))],
    ["Colour modes", dark ? "light, and dark where a page has it" : "light"],
    ["Browser", scan.browser || "None was started"],
    ["Engines", series(scan.engines.map(({ id, version }) => `${SOURCE_NAMES[id]} ${version}`))],
    ["Checks", series(scan.checks.map(({ id }) => id)) || "None"],
    ["Tool", `a11y-quorum ${scan.toolVersion}`],
  ];
}
