import type { JSX } from "preact";
import { headline } from "../report/headline.ts";
import { renderPage } from "../report/html/layout.tsx";
import { day, dayAndTime } from "../report/wording.ts";
import { Changes, SeverityCounts } from "./counts.tsx";
import { siteLinks, UP_FROM_SCAN } from "./navigation.ts";
import { type ScanRecord, scanFolder, titleOf } from "./record.ts";
import { REPORTS_BRANCH, STORED } from "./store.ts";

/** What a scan's permanent address shows once its full report has left the site. */
export function renderRetired(scan: ScanRecord, repositoryUrl: string | null): string {
  const { issue, summary, startedAt } = scan;
  return renderPage({
    title: `${titleOf(scan)}: summary of the scan of ${day(startedAt)}`,
    stylesheet: "site.entry.css",
    links: siteLinks(UP_FROM_SCAN),
    children: (
      <>
        <h1>{titleOf(scan)}</h1>
        <p class="muted">Scanned on {dayAndTime(startedAt)}</p>
        <p class="lead">{headline(summary)}</p>
        <SeverityCounts summary={summary} />
        <Changes summary={summary} />
        <div class="notice">
          <h2>This site keeps only the summary of this scan</h2>
          {scan.pruned && <p>Its full report was removed to save space.</p>}
          <ul class="links">
            {!scan.pruned && <StoredCopy folder={scanFolder(scan)} repositoryUrl={repositoryUrl} />}
            <li>
              <a href="../latest/index.html">Open the latest report for this request</a>
            </li>
            {issue.url && (
              <li>
                <a href={issue.url}>See the request in issue {issue.number}</a>
              </li>
            )}
          </ul>
        </div>
      </>
    ),
  });
}

function StoredCopy(props: { folder: string; repositoryUrl: string | null }): JSX.Element {
  const { folder, repositoryUrl } = props;
  if (!repositoryUrl) {
    return (
      <li>
        The full report is with the stored scans, in <code>{folder}</code>.
      </li>
    );
  }
  const stored = `${REPORTS_BRANCH}/${folder}`;
  return (
    <>
      <li>
        <a href={`${repositoryUrl}/blob/${stored}/${STORED.markdown}`}>
          Read the stored report on GitHub
        </a>
      </li>
      <li>
        <a href={`${repositoryUrl}/tree/${stored}`}>Get its data and screenshots</a>
      </li>
    </>
  );
}
