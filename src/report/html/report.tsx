import type { JSX } from "preact";
import type { Report } from "../../model/report.ts";
import { excerptOf, type Listing, totalOf } from "../listing.ts";
import { titleOf } from "../overview/about.ts";
import { summarise } from "../summary.ts";
import { day, number } from "../wording.ts";
import { type Chapter, chaptersOf } from "./chapters.tsx";
import { dataFilesOf } from "./data-files.ts";
import { CopyDialog } from "./findings/copy-dialog.tsx";
import { renderPage } from "./layout.tsx";
import { pack } from "./pack.ts";
import { firstShown, type PageData } from "./page-data.ts";
import { State } from "./sections/state.tsx";
import { publishedName, type Setting } from "./setting.ts";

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

/** One file with every finding if that is under 5 MB; else an excerpt, and files of data. */
export function renderHtml(
  report: Report,
  listing: Listing,
  setting: Setting,
): Map<string, Iterable<string>> {
  if (totalOf(listing.sections) < TOO_MANY) {
    const whole = pageOf(report, listing, { listing, split: false }, setting);
    if (Buffer.byteLength(whole) < MOST_BYTES) return new Map([["report.html", [whole]]]);
  }
  const excerpt = excerptOf(listing, firstShown);
  return new Map([
    ["report.html", [pageOf(report, listing, { listing: excerpt, split: true }, setting)]],
    ...dataFilesOf(listing),
  ]);
}

function pageOf(report: Report, whole: Listing, data: PageData, setting: Setting): string {
  const { links, compressed } = setting;
  const summary = summarise(report);
  const chapters = chaptersOf(report, summary, whole, data);
  return renderPage({
    title: `${titleOf(report)}: accessibility report, ${day(report.scan.startedAt)}`,
    stylesheet: "report.entry.css",
    script: "report.client.js",
    links,
    children: (
      <>
        <State report={report} summary={summary} />
        <div class="report">
          <Contents chapters={chapters} compressed={compressed} />
          <div class="chapters">
            {chapters.map(({ anchor, title, body }) => (
              <section key={anchor} id={anchor}>
                <h2>{title}</h2>
                {body}
              </section>
            ))}
          </div>
        </div>
        <CopyDialog />
        <div id="announcer" class="visually-hidden" role="status" />
        <script
          id="page-data"
          type="application/json"
          dangerouslySetInnerHTML={{ __html: pack(data) }}
        />
      </>
    ),
  });
}

function Contents({
  chapters,
  compressed,
}: {
  chapters: Chapter[];
  compressed?: boolean;
}): JSX.Element {
  return (
    <div class="contents">
      <nav aria-label="Contents">
        <ul>
          {chapters.map(({ anchor, title, count }) => (
            <li key={anchor}>
              <a href={`#${anchor}`}>
                {title} {count !== undefined && <span class="badge">{number(count)}</span>}
              </a>
            </li>
          ))}
        </ul>
      </nav>
      <nav class="formats" aria-label="Other formats">
        <ul>
          {Object.entries(FORMATS).map(([name, file]) => (
            <li key={file}>
              <a href={publishedName(file, compressed)}>{name}</a>
            </li>
          ))}
        </ul>
      </nav>
    </div>
  );
}
