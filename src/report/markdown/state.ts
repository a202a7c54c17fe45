import { wasMissed } from "../../model/audited.ts";
import type { Report } from "../../model/report.ts";
import { SEVERITIES } from "../../model/vocabulary.ts";
import { causeText, originText, reachText } from "../describe.ts";
import { headline } from "../headline.ts";
import { FIX_FIRST_INTRO, titleOf } from "../overview/about.ts";
import { scanCaveats, statusText } from "../overview/caveats.ts";
import type { PageRow, RuleRow } from "../overview/hotspots.ts";
import type { Summary } from "../summary.ts";
import { capitalise, dayAndTime, number, percent } from "../wording.ts";
import { type Block, code, heading, link, list, paragraph, strong, table } from "./blocks.ts";
import { cutTable } from "./cut.ts";

export function stateBlocks(report: Report, summary: Summary, rows: number): Block[] {
  const { scan } = report;
  const missed = report.pages.filter(wasMissed);
  const caveats = scanCaveats(report);
  return [
    heading(1, `Accessibility report: ${titleOf(report)}`),
    paragraph(
      `${dayAndTime(scan.startedAt)}, against WCAG ${scan.wcag ?? "2.2"} level ${scan.level}.`,
    ),
    paragraph(strong(headline(summary))),
    ...(summary.pages.audited > 0 ? [countsTable(summary, scan.baseline !== null)] : []),
    paragraph("Automated tests find only some barriers, so this is not a claim of conformance."),
    ...titled(
      "Pages not scanned",
      cutTable(
        ["Page", "Status", "Reason"],
        missed.map((page) => [link(page.url), statusText(page), page.reason ?? ""]),
        rows,
      ),
    ),
    ...titled(
      "Addresses rejected",
      cutTable(
        ["Address", "Reason"],
        report.rejected.map(({ input, reason }) => [code(input), reason]),
        rows,
      ),
    ),
    ...titled("Limits of this scan", caveats.length > 0 ? [list(caveats)] : []),
  ];
}

export function fixFirstBlocks({ topFixes }: Summary): Block[] {
  if (topFixes.length === 0) return [];
  const rows = topFixes.map((fix) => [
    [
      `${fix.title}: ${fix.component}`,
      fix.declaration && [". ", code(causeText(fix))],
      fix.origin && [". Edit ", code(originText(fix.origin))],
    ],
    capitalise(fix.severity),
    [reachText(fix.count, fix.pages), fix.pages > 1 && " (template-level)"],
    percent(fix.share),
    fix.patternId,
    fix.causeId,
  ]);
  return [
    heading(2, "Fix these first"),
    paragraph(FIX_FIRST_INTRO),
    table(["Fault", "Severity", "Reach", "Share of failures", "Pattern ID", "Cause ID"], rows),
  ];
}

export function hotspotBlocks(pages: PageRow[], rules: RuleRow[], rows: number): Block[] {
  const pageRows = pages.map(({ page, failures, review }) => [
    [page.title && `${page.title} `, link(page.url)],
    ...[failures, review].map((figure) => (page.isAudited ? number(figure) : "")),
    [capitalise(page.status), ...page.notes].join(" · "),
  ]);
  const ruleRows = rules.map((row) => [
    [`${row.rule.title} `, code(row.rule.id)],
    row.rule.wcag.map(({ sc }) => sc).join(", "),
    capitalise(row.severity),
    number(row.failures),
    number(row.pages),
  ]);
  return [
    ...titled(
      "Pages with the most failures",
      cutTable(["Page", "Failures", "To review", "Status"], pageRows, rows),
    ),
    ...titled(
      "Most common rules",
      cutTable(["Rule", "WCAG", "Severity", "Failures", "Pages"], ruleRows, rows),
    ),
  ];
}

function countsTable(summary: Summary, compared: boolean): Block {
  const changes = { New: summary.new, Fixed: summary.fixed, "Not rechecked": summary.notRechecked };
  const counts = {
    ...Object.fromEntries(SEVERITIES.map((name) => [capitalise(name), summary.bySeverity[name]])),
    ...(compared ? changes : {}),
    "Needs review": summary.review,
  };
  return table(Object.keys(counts), [Object.values(counts).map(number)]);
}

function titled(title: string, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [heading(2, title), ...blocks] : [];
}
