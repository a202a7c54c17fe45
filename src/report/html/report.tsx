import { gzipSync } from "node:zlib";
import type { JSX } from "preact";
import { resultsIn } from "../../analysis/audit/criteria.ts";
import { readBundle } from "../../model/package.ts";
import type { Report } from "../../model/report.ts";
import { VALIDATION_CHECKS } from "../../model/vocabulary.ts";
import { excerptOf, type Listing, totalOf } from "../listing.ts";
import { titleOf } from "../overview/about.ts";
import { pageLines, unavailableChecks } from "../overview/caveats.ts";
import { overlapOf } from "../overview/overlap.ts";
import { settledText } from "../overview/overruled.ts";
import { summarise } from "../summary.ts";
import { count, day, dayAndTime } from "../wording.ts";
import { auditFactsOf } from "./answers/audit-facts-of.ts";
import { laterChaptersOf } from "./chapters.tsx";
import { dataFilesOf } from "./data-files.ts";
import { facetsOf } from "./filters/choices.ts";
import { FilterForm } from "./filters/form.tsx";
import { CopyDialog } from "./findings/copy-dialog.tsx";
import { renderPage } from "./layout.tsx";
import { type Chapter, Chapters, livePartsOf } from "./live-parts.tsx";
import { pack } from "./pack.ts";
import { firstShown, type PageData, type ScanFacts } from "./page-data.ts";
import { Gaps } from "./sections/gaps.tsx";
import { publishedName, type Setting } from "./setting.ts";
import { firstView } from "./view.ts";

const MOST_BYTES = 5_000_000;

/** So many findings never fit, which saves rendering them to find out. */
const TOO_MANY = 5_000;

const FORMATS = {
  CSV: "report.csv",
  Markdown: "report.md",
  JSON: "report.json",
  SARIF: "report.sarif",
  EARL: "report.earl.jsonld",
};

interface Content {
  report: Report;
  listing: Listing;
  scan: ScanFacts;
  later: Chapter[];
}

/** One file with every finding if that is under 5 MB; else an excerpt, and files of data. */
export function renderHtml(
  report: Report,
  listing: Listing,
  setting: Setting,
): Map<string, Iterable<string>> {
  const content = contentOf(report, listing);
  if (totalOf(listing.sections) < TOO_MANY) {
    const whole = pageOf(content, false, setting);
    if (Buffer.byteLength(whole) < MOST_BYTES) return new Map([["report.html", [whole]]]);
  }
  return new Map([["report.html", [pageOf(content, true, setting)]], ...dataFilesOf(listing)]);
}

function contentOf(report: Report, listing: Listing): Content {
  const { topFixes: _, ...summary } = summarise(report);
  const overlap = overlapOf(report);
  const results = resultsIn(report);
  const later = laterChaptersOf(report, listing, overlap, results);
  const scan: ScanFacts = {
    summary,
    findings: report.findings.length,
    pages: pageLines(report),
    baseline: report.scan.baseline?.startedAt,
    notices: {
      validation: unavailableChecks(report, VALIDATION_CHECKS),
      overruled: [settledText(report)].filter(Boolean),
    },
    openCriteria: results.filter(({ status }) => status === "open").length,
    laterChapters: later.map(({ anchor, title }) => ({ anchor, title })),
  };
  return { report, listing, scan, later };
}

function pageOf(
  content: Content,
  split: boolean,
  { links, compressed, issueUrl }: Setting,
): string {
  const { report, listing, scan, later } = content;
  // The table of pages is whole either way, since only it tells what each page's scan left out.
  const limit = (list: string): number =>
    split && list !== "pages" && list !== "rules" ? firstShown(list) : Number.POSITIVE_INFINITY;
  const live = livePartsOf(firstView(scan, listing, limit));
  const audit = scan.summary.pages.audited > 0 ? auditFactsOf(report, issueUrl) : undefined;
  const tools = audit && readBundle("audit-tools.client.js");
  const isLive = audit !== undefined || listing.sections.length > 0;
  const data: PageData = {
    scan,
    audit,
    split,
    listing: split ? excerptOf(listing, firstShown) : listing,
  };
  const urls = scan.pages.map(({ url }) => url);
  return renderPage({
    title: `${titleOf(report)}: accessibility report, ${day(report.scan.startedAt)}`,
    stylesheet: "report.entry.css",
    script: isLive ? "report.client.js" : undefined,
    laterScript: tools,
    links,
    children: (
      <>
        <Title report={report} />
        {isLive && (
          <FilterForm facets={facetsOf(listing, urls)} findings={scan.findings} split={split} />
        )}
        <div id="state" class="state">
          {live.state}
        </div>
        <Gaps report={report} />
        <div class="report">
          <div class="contents">
            <nav id="contents" aria-label="Contents">
              {live.contents}
            </nav>
            <Formats compressed={compressed} />
          </div>
          <div class="chapters">
            <div id="results">{live.results}</div>
            <Chapters chapters={later} />
          </div>
        </div>
        <CopyDialog />
        <div id="announcer" class="visually-hidden" role="status" />
        <script
          id="page-data"
          type="application/json"
          dangerouslySetInnerHTML={{ __html: pack(data) }}
        />
        {tools && (
          <script id="audit-tools" type="application/gzip">
            {gzipSync(tools).toString("base64")}
          </script>
        )}
      </>
    ),
  });
}

function Title({ report }: { report: Report }): JSX.Element {
  const { startedAt, wcag = "2.2", level, engines } = report.scan;
  return (
    <div class="title">
      <h1>
        <span class="kicker">Accessibility report</span>
        <span class="visually-hidden">: </span>
        {titleOf(report)}
      </h1>
      <p class="muted">
        {`${dayAndTime(startedAt)} · WCAG ${wcag} level ${level} · ${count(engines.length, "engine")}`}
      </p>
    </div>
  );
}

function Formats({ compressed }: Pick<Setting, "compressed">): JSX.Element {
  return (
    <nav class="formats" aria-labelledby="formats">
      <p id="formats" class="muted">
        The whole report as
      </p>
      <ul>
        {Object.entries(FORMATS).map(([name, file]) => (
          <li key={file}>
            <a href={publishedName(file, compressed)}>{name}</a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
