import { wasMissed } from "../model/audited.ts";
import { clip } from "../model/clip.ts";
import { groupBy } from "../model/group.ts";
import type { Report } from "../model/report.ts";
import { SEVERITIES } from "../model/vocabulary.ts";
import { notesOnAnswers } from "./answer-notes.ts";
import { causeText, originText, sourceOfBundle } from "./describe.ts";
import { headline } from "./headline.ts";
import { oneLine } from "./plain-text.ts";
import { type Summary, summarise } from "./summary.ts";
import { count, number } from "./wording.ts";

const LISTED = 3;

/** The last lines of a scan: how things stand, what to fix first, and where the report is. */
export function terminalSummary(report: Report, path: string): string {
  const summary = summarise(report);
  const fixes = summary.topFixes.map(
    (fix) =>
      `${fix.severity}: ${fix.title} (${causeText(fix)}; ${number(fix.count)} on ${count(fix.pages, "page")})${fix.origin && !sourceOfBundle(fix) ? ` at ${originText(fix.origin)}` : ""}`,
  );
  const missed = report.pages.filter(wasMissed).map((page) => `${page.url}: ${page.reason}`);
  return [
    headline(summary),
    ...indented(counts(summary, report)),
    ...titled("Fix these first:", fixes.slice(0, LISTED)),
    ...titled("The audit:", notesOnAnswers(report)),
    ...titled("Not scanned:", firstOf(missed)),
    ...titled("Did not load, so results may be wrong:", firstOf(failedFiles(report))),
    "",
    `Report: ${path}`,
  ].join("\n");
}

/** Files that the site failed to send come before those that the scan refused. */
function failedFiles({ pages }: Report): string[] {
  const files = pages
    .flatMap(({ coverage }) => coverage.failedFiles ?? [])
    .sort((a, b) => Number(a.refused ?? false) - Number(b.refused ?? false));
  return [...groupBy(files, ({ url }) => url)].map(
    ([url, same]) => `${url} (${same[0].reason}; ${count(same.length, "page")})`,
  );
}

function counts(summary: Summary, { scan, pages, dismissed = [] }: Report): string[] {
  const carried = pages.filter(({ carriedOverFrom }) => carriedOverFrom).length;
  const severities = nonZero(SEVERITIES.map((name) => [summary.bySeverity[name], name]));
  const others = nonZero([
    [summary.review, "to review"],
    [summary.bestPractices, "best practice"],
    [summary.validation, "validation"],
    [summary.suppressed, "suppressed"],
    [dismissed.length, "dismissed by a person"],
  ]);
  const changes = `${number(summary.new)} new, ${number(summary.fixed)} fixed, ${number(summary.notRechecked)} not rechecked`;
  return [
    severities,
    scan.baseline ? `Since the last scan: ${changes}` : "",
    carried > 0 ? `Unchanged, and carried over: ${count(carried, "page")}` : "",
    others && `Not counted as failures: ${others}`,
  ].filter(Boolean);
}

function nonZero(figures: [number, string][]): string {
  return figures
    .filter(([value]) => value > 0)
    .map(([value, name]) => `${number(value)} ${name}`)
    .join(", ");
}

function firstOf(lines: string[]): string[] {
  const rest = lines.length - LISTED;
  return rest > 0 ? [...lines.slice(0, LISTED), `and ${number(rest)} more`] : lines;
}

function titled(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : ["", title, ...indented(lines)];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${clip(oneLine(line), 400)}`);
}
