import type { JSX } from "preact";
import { renderPage } from "../../report/html/layout.tsx";
import { count } from "../../report/wording.ts";
import { siteLinks } from "../navigation.ts";
import { byIssue, type ScanRecord } from "../record.ts";
import { ScanTable } from "./scan-table.tsx";
import { Series } from "./series.tsx";

interface DashboardOptions {
  /** The scans whose full report is on the site. */
  kept: ReadonlySet<ScanRecord>;
  openIssues?: readonly number[];
}

/** `scans` come oldest first. */
export function renderDashboard(scans: ScanRecord[], options: DashboardOptions): string {
  return renderPage({
    title: "Accessibility reports",
    stylesheet: "site.entry.css",
    script: scans.length > 0 ? "dashboard.client.js" : undefined,
    links: siteLinks(""),
    children: (
      <>
        <h1>Accessibility reports</h1>
        {scans.length > 0 ? <Scans scans={scans} {...options} /> : <NoScans />}
      </>
    ),
  });
}

function Scans({
  scans,
  kept,
  openIssues,
}: DashboardOptions & { scans: ScanRecord[] }): JSX.Element {
  const issues = [...byIssue(scans)];
  const recurring = issues.filter(([, history]) => history[0].issue.schedule || history.length > 1);
  return (
    <>
      <p class="lead">
        {count(scans.length, "scan")} for {count(issues.length, "request")}.
      </p>
      <div id="overdue" class="notice serious" hidden>
        <h2>Some scans are overdue</h2>
        <p>
          GitHub switches schedules off in a repository that has been idle for 60 days. A maintainer
          can switch them on again in the repository's Actions tab.
        </p>
        <ul class="links" />
      </div>
      <Search />
      {recurring.length > 0 && (
        <section id="recurring">
          <h2>Recurring scans</h2>
          {recurring.map(([issue, history]) => (
            <Series key={issue} history={history} isOpen={openIssues?.includes(issue) ?? true} />
          ))}
        </section>
      )}
      <section id="scans">
        <h2>All scans</h2>
        <ScanTable scans={scans.toReversed()} kept={kept} />
      </section>
    </>
  );
}

/** Hidden until the script that makes it work has run. */
function Search(): JSX.Element {
  return (
    // biome-ignore lint/a11y/useSemanticElements: screen readers in wide use do not know <search>
    <div id="search" class="search" role="search" hidden>
      <label for="query">Search by title, site, issue or date</label>
      <input id="query" type="search" autocomplete="off" spellcheck={false} />
      <p id="matches" class="muted" role="status" />
    </div>
  );
}

function NoScans(): JSX.Element {
  return (
    <div class="card">
      <h2>No scans yet</h2>
      <p>
        Each scan appears here when it finishes. One that repeats, such as a weekly scan, also gets
        a chart of its failures over time.
      </p>
      <p>
        <a class="button primary" href="index.html">
          Request the first scan
        </a>
      </p>
    </div>
  );
}
