import { inBatches } from "../analysis/large-json/json-pieces.ts";
import { clip } from "../model/clip.ts";
import { SOURCE_NAMES } from "../model/vocabulary.ts";
import { failingEngines, mainMessage } from "./agreement.ts";
import {
  causeText,
  contrastText,
  disabilityGroupsOf,
  fixCaveat,
  originText,
  suppressionText,
} from "./describe.ts";
import { verdictText } from "./exports/remarks.ts";
import type { Group, Instance, Listing } from "./listing.ts";
import { isAnswerable } from "./sections.ts";

/** Excel's limit for a cell is 32,767 characters. */
const LONGEST_CELL = 32_000;

type Cell = string | number | undefined;

/** Scripts rely on these names and their order, so new columns go at the end. */
const COLUMNS: Record<string, (instance: Instance, group: Group) => Cell> = {
  instanceId: (instance) => instance.instanceId,
  patternId: (instance) => instance.patternId,
  standing: (_, group) => group.section,
  severity: (instance) => instance.severity,
  url: (instance) => instance.url,
  rule: (instance) => instance.rule.id,
  title: ({ rule }) => rule.title,
  component: (instance) => instance.component,
  // With its name, since a spreadsheet takes a bare 1.4.3 for a date.
  wcag: ({ rule }) => rule.wcag.map(({ sc, name }) => `${sc} ${name}`).join("; "),
  level: ({ rule }) => rule.wcag[0]?.level,
  outcome: (instance) => instance.outcome,
  xpath: (instance) => instance.xpath,
  html: (instance) => instance.html,
  message: (instance) => mainMessage(instance),
  engines: (instance) => instance.engines.map(({ engine }) => SOURCE_NAMES[engine]).join("; "),
  enginesFailing: (instance) => failingEngines(instance).length,
  enginesTesting: (instance) => instance.testers.length,
  viewports: (instance) => instance.viewports.join("; "),
  colourModes: (instance) => instance.colourModes.join("; "),
  affects: ({ rule }) => disabilityGroupsOf(rule).join("; "),
  patternPages: ({ pattern }) => pattern.pages,
  patternInstances: ({ pattern }) => pattern.instances,
  change: (instance) => instance.change,
  firstSeen: (instance) => instance.firstSeen.slice(0, 10),
  howToFix: ({ rule }) => rule.fix,
  fixAfter: ({ fix }) => fix?.after,
  fixNote: ({ fix }) => fix && fixCaveat(fix),
  sourceUrl: ({ source }) => source?.url,
  line: ({ source }) => source?.line,
  column: ({ source }) => source?.column,
  suppressed: ({ suppressed }) => suppressed && suppressionText(suppressed),
  causeId: (instance) => instance.causeId,
  causeRank: (instance) => instance.causeRank,
  cause: (instance) => causeText(instance),
  contrast: ({ contrast }) => contrast && contrastText(contrast),
  steps: ({ state }) => state?.steps.join(", then "),
  origin: ({ origin }) => origin && originText(origin),
  originCandidates: ({ originCandidates }) => originCandidates?.map(originText).join("; "),
  role: ({ rule }) => rule.role,
  pageNumber: (instance) => instance.pageNumber,
  answer: ({ answer, clash }) => (clash ? "clash" : answer?.verdict),
  answerNote: ({ answer, clash }) => clash?.map(verdictText).join("; ") ?? answer?.note,
  answeredBy: ({ answer }) => answer?.by,
  answeredOn: ({ answer }) => answer?.date,
};

/** A row for each finding of this scan, as Excel likes it: with a byte order mark and CRLF. */
export function* renderCsv(listing: Listing): Generator<string> {
  const cells = Object.values(COLUMNS);
  yield `\ufeff${rowOf(Object.keys(COLUMNS))}`;
  const current = listing.sections.filter(({ id }) => isAnswerable(id));
  for (const group of current.flatMap((section) => section.groups)) {
    for (const batch of inBatches(group.instances)) {
      yield batch.map((instance) => rowOf(cells.map((cell) => cell(instance, group)))).join("");
    }
  }
}

/** Without a library, since the report's script writes the same rows for a filtered view. */
function rowOf(cells: Cell[]): string {
  const quoted = cells
    .map(asText)
    .map((text) => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  return `${quoted.join()}\r\n`;
}

/**
 * An apostrophe keeps a formula as text. Spreadsheets may trim spaces first, and where the list
 * separator is a semicolon, Excel starts a new cell after one even inside our quotes.
 */
function asText(cell: Cell = ""): string {
  if (typeof cell === "number") return `${cell}`;
  return clip(cell, LONGEST_CELL)
    .replace(/^(?=\s*[=+\-@＝＋－＠])/, "'")
    .replace(/;(?="*[=+@])/g, ";'");
}
