import { renderPage } from "../report/html/layout.tsx";
import { day } from "../report/wording.ts";
import { siteLinks, UP_FROM_SCAN } from "./navigation.ts";
import { type ScanRecord, titleOf } from "./record.ts";

/** The page at an issue's `latest/`, which sends its visitor on to the newest report. */
export function renderLatest(scan: ScanRecord): string {
  return renderPage({
    title: `${titleOf(scan)}: latest report`,
    stylesheet: "site.entry.css",
    script: "latest.client.js",
    links: siteLinks(UP_FROM_SCAN),
    children: (
      <>
        <h1>{titleOf(scan)}</h1>
        <p class="lead">
          <a id="latest" href={`../${scan.id}/report.html`}>
            Open the latest report, of {day(scan.startedAt)}
          </a>
        </p>
      </>
    ),
  });
}
