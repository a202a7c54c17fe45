import type { RecheckOutcome } from "../analysis/recheck/outcome.ts";
import { wasAudited } from "../model/audited.ts";
import { clip } from "../model/clip.ts";
import { exploringSteps } from "../model/exploring-steps.ts";
import { distinct } from "../model/group.ts";
import type { Finding, Report } from "../model/report.ts";
import { oneLine } from "./plain-text.ts";
import { count, number } from "./wording.ts";

const LISTED = 10;

/** The answer of `recheck`: first in a word, and then each finding that stands against it. */
export function recheckSummary(outcome: RecheckOutcome, report: Report): string {
  const { remaining, notRechecked, added } = outcome;
  const described = (finding: Finding): string =>
    `${finding.instanceId}: ${report.rules[finding.rule]?.title ?? finding.rule} (${finding.component}, on ${finding.url}).`;
  const withMessage = (finding: Finding): string =>
    `${described(finding)} ${finding.outcome === "failed" ? "" : "It needs review. "}${messageOf(finding)}`;
  return [
    headline(outcome),
    ...listed("Still there:", remaining.map(withMessage)),
    ...listed("New:", added.map(withMessage)),
    ...listed("Not examined:", notRechecked.map(described)),
    ...listed("Why:", distinct(notRechecked.flatMap((each) => obstaclesTo(each, report)))),
  ].join("\n");
}

function headline({ fixed, remaining, notRechecked, added }: RecheckOutcome): string {
  const all = fixed.length + remaining.length + notRechecked.length;
  const tally = `${number(fixed.length)} of ${count(all, "finding")} fixed`;
  const news = count(added.length, "new finding");
  if (remaining.length > 0) return `Not fixed: ${tally}${added.length > 0 ? `, and ${news}` : ""}.`;
  if (added.length > 0)
    return `Not done: ${tally}, but there ${added.length > 1 ? "are" : "is"} ${news}.`;
  if (notRechecked.length > 0)
    return `Could not tell: ${tally}, and ${number(notRechecked.length)} not examined.`;
  return `Fixed: ${tally}, and nothing is new.`;
}

/** Chrome's own measurement says most. */
function messageOf({ engines }: Finding): string {
  return (engines.find(({ engine }) => engine === "chrome") ?? engines[0])?.message ?? "";
}

function obstaclesTo({ url, state }: Finding, { pages, scan }: Report): string[] {
  const page = pages.find((each) => each.url === url);
  if (!page) return [`${url} was not scanned.`];
  if (!wasAudited(page) || page.reason) return [`${url}: ${page.reason}`];
  const { failedFiles = [], failedData = [], caps } = page.coverage;
  const known = [
    ...scan.notes,
    ...[...failedFiles, ...failedData].map((file) => `${file.url} did not load: ${file.reason}`),
    ...caps.map(({ note }) => note),
    ...Object.values(page.checks).flatMap(({ error }) => error ?? []),
  ];
  if (known.length > 0) return known;
  const steps = exploringSteps(state);
  return [
    steps.length > 0
      ? `These steps no longer show the element: ${steps.join(", then ")}.`
      : "The element is hidden now, or its rule could not decide it.",
  ];
}

function listed(title: string, lines: string[]): string[] {
  const rest = lines.length - LISTED;
  const shown = rest > 0 ? [...lines.slice(0, LISTED), `and ${number(rest)} more`] : lines;
  return lines.length > 0
    ? ["", title, ...shown.map((line) => `  ${clip(oneLine(line), 500)}`)]
    : [];
}
