import type { JSX } from "preact";
import { clip } from "../../../model/clip.ts";
import { SEVERITIES } from "../../../model/vocabulary.ts";
import type { PageLine, PageRow, RuleRow } from "../../overview/hotspots.ts";
import { capitalise, count, number } from "../../wording.ts";
import { Folded } from "../folded.tsx";
import { Bullets, SeverityBadge, WebLink } from "../parts.tsx";
import { Table } from "../table.tsx";
import { narrowed, type View } from "../view.ts";

const UNFOLDED = 10;

export function Pages({ rows, view }: { rows: PageRow[]; view: View }): JSX.Element {
  const figures = ["Failures", ...SEVERITIES.map(capitalise), "To review"];
  const columns = ["Page", ...figures.map((name) => ({ number: name }))];
  return (
    <FoldedTable noun="page" columns={columns} rows={rows} view={view}>
      {({ page, failures, bySeverity, review }) => (
        <tr key={page.url}>
          <th scope="row" class="subject">
            <PageName page={page} />
          </th>
          <td class="number">
            {page.isAudited && (
              <FilterLink
                href={narrowed(view, { page: [page.url] })}
                failures={failures}
                of={`on ${page.url}`}
              />
            )}
          </td>
          {[...SEVERITIES.map((name) => bySeverity[name]), review].map((figure, column) => (
            <td key={column} class="number">
              {page.isAudited && number(figure)}
            </td>
          ))}
        </tr>
      )}
    </FoldedTable>
  );
}

function PageName({ page: { url, title, status, notes } }: { page: PageLine }): JSX.Element {
  return (
    <>
      {title && <div>{clip(title, 200)}</div>}
      <WebLink url={url} />{" "}
      {status !== "scanned" && <span class="badge moderate">{capitalise(status)}</span>}{" "}
      {notes.length > 0 && (
        <details class="notes">
          <summary>
            {count(notes.length, "note")}
            <span class="visually-hidden">{` on ${url}`}</span>
          </summary>
          <Bullets items={notes} />
        </details>
      )}
    </>
  );
}

export function Rules({ rows, view }: { rows: RuleRow[]; view: View }): JSX.Element {
  const columns = ["Rule", { number: "Failures" }, { number: "Pages" }, "WCAG", "Severity"];
  return (
    <FoldedTable noun="rule" columns={columns} rows={rows} view={view}>
      {({ rule, severity, failures, pages }) => (
        <tr key={rule.id}>
          <th scope="row" class="subject">
            {rule.title} <code class="muted">{rule.id}</code>
          </th>
          <td class="number">
            <FilterLink
              href={narrowed(view, { rule: [rule.id] })}
              failures={failures}
              of={`of ${rule.id}`}
            />
          </td>
          <td class="number">{number(pages)}</td>
          <td>{rule.wcag.map(({ sc }) => sc).join(", ")}</td>
          <td>
            <SeverityBadge severity={severity} />
          </td>
        </tr>
      )}
    </FoldedTable>
  );
}

function FilterLink(props: { href: string; failures: number; of: string }): JSX.Element {
  const { href, failures } = props;
  if (failures === 0) return <>0</>;
  return (
    <a class="figure" href={href}>
      {number(failures)}
      <span class="visually-hidden">{` ${failures === 1 ? "failure" : "failures"} ${props.of}`}</span>
    </a>
  );
}

interface FoldedTableProps<Row> {
  noun: string;
  columns: Parameters<typeof Table>[0]["columns"];
  rows: Row[];
  view: View;
  children(row: Row): JSX.Element;
}

function FoldedTable<Row>(props: FoldedTableProps<Row>): JSX.Element {
  const { noun, columns, rows, view, children: rowOf } = props;
  const list = `${noun}s`;
  return (
    <Folded
      list={list}
      noun={noun}
      items={rows.slice(0, view.limit(list)).map(rowOf)}
      total={rows.length}
      first={UNFOLDED}
      frame={(some, isRest) => (
        <Table caption={`Failures by ${noun}${isRest ? ", continued" : ""}`} columns={columns}>
          {some}
        </Table>
      )}
    />
  );
}
