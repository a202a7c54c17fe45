import { wasMissed } from "../../model/audited.ts";
import type { Report } from "../../model/report.ts";
import { SEVERITIES } from "../../model/vocabulary.ts";
import { causeText, reachText } from "../../report/describe.ts";
import { headline } from "../../report/headline.ts";
import {
  type Block,
  code,
  heading,
  list,
  paragraph,
  strong,
  table,
} from "../../report/markdown/blocks.ts";
import { titleOf } from "../../report/overview/about.ts";
import { scanCaveats } from "../../report/overview/caveats.ts";
import { type Summary, summarise } from "../../report/summary.ts";
import { capitalise, number } from "../../report/wording.ts";
import { type Blocks, fitted, rejectedSection, section, short } from "./fit.ts";

const TOP_FIXES = 5;
const MOST_CAVEATS = 10;

interface Parts {
  where: Blocks;
  /** It is told how many rows a list may have. */
  changes?(rows: number): Blocks;
  ending: Blocks;
}

/** A scan's result, for a comment or a job summary. The caller knows where the report lies. */
export function resultMessage(report: Report, { where, changes, ending }: Parts): string {
  const summary = summarise(report);
  const missed = report.pages
    .filter(wasMissed)
    .map(({ url, status, reason }) => [code(short(url)), short(reason ?? status)]);
  const caveats = scanCaveats(report).map((caveat) => short(caveat));
  return fitted((rows) => [
    heading(2, `Accessibility scan: ${short(titleOf(report))}`),
    paragraph(strong(headline(summary))),
    ...where,
    summary.pages.audited > 0 && countsTable(summary, report.scan.baseline !== null),
    ...(changes?.(rows) ?? []),
    ...topFixes(summary),
    ...section("Pages not scanned", ["Page", "Reason"], missed, rows),
    ...rejectedSection(report.rejected, rows),
    ...limits(caveats, Math.min(rows, MOST_CAVEATS)),
    paragraph("Automated tests find only some barriers, so this is not a claim of conformance."),
    ...ending,
  ]);
}

function countsTable(summary: Summary, compared: boolean): Block {
  const counts: [string, number][] = SEVERITIES.map((severity) => [
    capitalise(severity),
    summary.bySeverity[severity],
  ]);
  if (compared) counts.push(["New", summary.new], ["Fixed", summary.fixed]);
  if (summary.notRechecked > 0) counts.push(["Not rechecked", summary.notRechecked]);
  counts.push(["Needs review", summary.review]);
  if (summary.suppressed > 0) counts.push(["Suppressed", summary.suppressed]);
  const header = counts.map(([name]) => name);
  return table(header, [counts.map(([, figure]) => number(figure))]);
}

function topFixes(summary: Summary): Blocks {
  if (summary.topFixes.length === 0) return [];
  const items = summary.topFixes
    .slice(0, TOP_FIXES)
    .map((fix) => [
      strong(short(fix.title)),
      ": ",
      fix.declaration ? code(short(causeText(fix))) : short(fix.component),
      `. ${capitalise(fix.severity)}, ${reachText(fix.count, fix.pages)}. `,
      code(fix.causeId),
    ]);
  return [heading(3, "Fix these first"), list(items, { ordered: true })];
}

function limits(caveats: string[], rows: number): Blocks {
  if (caveats.length === 0) return [];
  const more = caveats.length > rows && `The report lists ${number(caveats.length - rows)} more.`;
  return [heading(3, "Limits of this scan"), list([...caveats.slice(0, rows), more])];
}
