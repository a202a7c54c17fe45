import { domainToUnicode } from "node:url";
import type { JSX } from "preact";
import { Table } from "../../report/html/table.tsx";
import { dayAndTime } from "../../report/wording.ts";
import { type ScanRecord, scanFolder, titleOf } from "../record.ts";
import { COUNT_COLUMNS, CountCells } from "./count-cells.tsx";

interface Props {
  scans: ScanRecord[];
  kept: ReadonlySet<ScanRecord>;
}

export function ScanTable({ scans, kept }: Props): JSX.Element {
  return (
    <Table caption="All scans, newest first" columns={["Report", ...COUNT_COLUMNS, "Request"]}>
      {scans.map((scan) => (
        <tr key={scanFolder(scan)} data-issue={scan.issue.number} data-words={wordsOf(scan)}>
          <th scope="row">
            <a href={`${scanFolder(scan)}/report.html`}>
              {titleOf(scan)}
              <span class="visually-hidden">, {dayAndTime(scan.startedAt)}</span>
            </a>{" "}
            {!kept.has(scan) && <span class="badge">Summary only</span>}
            <span class="detail" aria-hidden="true">
              {dayAndTime(scan.startedAt)}
            </span>
          </th>
          <CountCells summary={scan.summary} />
          <td data-label="Request">
            {scan.issue.url ? (
              <a href={scan.issue.url}>Issue {scan.issue.number}</a>
            ) : (
              `Issue ${scan.issue.number}`
            )}
          </td>
        </tr>
      ))}
    </Table>
  );
}

/** What a search for this scan may name. */
export function wordsOf(scan: ScanRecord): string {
  const { issue, id, hosts, startedAt } = scan;
  const dates = [startedAt.slice(0, 10), dayAndTime(startedAt)];
  const sites = new Set([
    ...hosts,
    ...hosts.map((host) => domainToUnicode(host.replace(/:\d+$/, ""))),
  ]);
  return [titleOf(scan), issue.schedule ?? "", id, ...sites, ...dates].join(" ");
}
