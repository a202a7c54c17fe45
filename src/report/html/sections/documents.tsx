import type { JSX } from "preact";
import { DOCUMENTS_INTRO, type DocumentRow } from "../../overview/documents.ts";
import { count } from "../../wording.ts";
import { WebLink } from "../parts.tsx";
import { Table } from "../table.tsx";

const UNFOLDED = 10;
const MOST_ROWS = 500;

export function Documents({ rows }: { rows: DocumentRow[] }): JSX.Element {
  return (
    <>
      <p>{DOCUMENTS_INTRO}</p>
      <Rows caption="The most linked documents" rows={rows.slice(0, UNFOLDED)} />
      {rows.length > UNFOLDED && (
        <details>
          <summary>{count(rows.length - UNFOLDED, "more document")}</summary>
          <Rows caption="The other documents" rows={rows.slice(UNFOLDED, MOST_ROWS)} />
          {rows.length > MOST_ROWS && <p>The rest are in report.json.</p>}
        </details>
      )}
    </>
  );
}

function Rows({ caption, rows }: { caption: string; rows: DocumentRow[] }): JSX.Element {
  return (
    <Table caption={caption} columns={["Document", "Type", "Result", "Linked from"]}>
      {rows.map(({ url, type, status, linkedFrom, others }) => (
        <tr key={url}>
          <th scope="row">
            <WebLink url={url} />
          </th>
          <td>{type}</td>
          <td>{status}</td>
          <td>
            {linkedFrom.map((page) => (
              <p key={page}>
                <WebLink url={page} />
              </p>
            ))}
            {others}
          </td>
        </tr>
      ))}
    </Table>
  );
}
