import type { JSX } from "preact";
import { WEEKDAYS } from "../../model/vocabulary.ts";
import { headline } from "../../report/headline.ts";
import { Table } from "../../report/html/table.tsx";
import { capitalise, day, dayAndTime, number } from "../../report/wording.ts";
import { nextDue } from "../../request/schedule.ts";
import { AuditProgress, Changes, SeverityCounts } from "../counts.tsx";
import { issueFolder, type ScanRecord, scanFolder, titleOf } from "../record.ts";
import { COUNT_COLUMNS, Count, CountCells } from "./count-cells.tsx";
import { TrendChart } from "./trend-chart.tsx";

interface Props {
  /** One issue's scans, newest first. */
  history: [ScanRecord, ...ScanRecord[]];
  isOpen: boolean;
}

/** How an issue that is scanned more than once stands, and how it has gone. */
export function Series({ history, isOpen }: Props): JSX.Element {
  const [latest] = history;
  const { issue, summary } = latest;
  const ofIssue = <span class="visually-hidden"> for issue {issue.number}</span>;
  return (
    <article id={`issue-${issue.number}`} class="card series" data-issue={issue.number}>
      <h3>{titleOf(latest)}</h3>
      <Timing latest={latest} isOpen={isOpen} />
      <div class="halves">
        <div>
          <p>
            <strong>{headline(summary)}</strong>
          </p>
          <SeverityCounts summary={summary} />
          <Changes summary={summary} />
          <AuditProgress criteria={latest.criteria} />
          <ul class="links">
            <li>
              <a class="button" href={`${issueFolder(issue.number)}/latest/index.html`}>
                Latest report{ofIssue}
              </a>
            </li>
            {issue.url && (
              <li>
                <a href={issue.url}>Issue {issue.number}</a>
              </li>
            )}
          </ul>
        </div>
        <TrendChart history={history} />
      </div>
      <details>
        <summary>The trend as a table{ofIssue}</summary>
        <TrendTable history={history} />
      </details>
    </article>
  );
}

/** Only the browser knows today's date, since a site that nobody scans for is not rendered again. */
function Timing({ latest, isOpen }: { latest: ScanRecord; isOpen: boolean }): JSX.Element {
  const { schedule, openedAt } = latest.issue;
  const last = `Last scanned on ${day(latest.startedAt)}.`;
  if (!schedule) return <p class="muted">On request. {last}</p>;
  if (!isOpen) return <p class="muted">Stopped, because the issue is closed. {last}</p>;
  const due = nextDue(schedule, new Date(openedAt), new Date(latest.startedAt)).toISOString();
  const isWeekday = WEEKDAYS.some((weekday) => weekday === schedule);
  return (
    <p class="muted">
      {isWeekday && "Every "}
      {capitalise(schedule)}. {last} Next due on <time datetime={due}>{day(due)}</time>.{" "}
      <strong class="badge serious" data-due={due} hidden>
        Overdue
      </strong>
    </p>
  );
}

function TrendTable({ history }: Pick<Props, "history">): JSX.Element {
  const caption = `Scans for issue ${history[0].issue.number}, newest first`;
  return (
    <Table caption={caption} columns={["Scan", ...COUNT_COLUMNS, { number: "Suppressed" }]}>
      {history.map((scan, index) => (
        <tr key={scan.id}>
          <th scope="row">
            <a href={`${scanFolder(scan)}/report.html`}>{dayAndTime(scan.startedAt)}</a>{" "}
            {scan.requestHash !== (history[index + 1] ?? scan).requestHash && (
              <span class="badge">Request changed</span>
            )}
          </th>
          <CountCells summary={scan.summary} />
          <Count label="Suppressed" value={number(scan.summary.suppressed)} />
        </tr>
      ))}
    </Table>
  );
}
