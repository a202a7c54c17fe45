import type { JSX } from "preact";
import { wasAudited } from "../../../model/page.ts";
import { SEVERITIES } from "../../../model/vocabulary.ts";
import { pageNotes, statusText } from "../../overview/caveats.ts";
import type { PageRow, RuleRow } from "../../overview/hotspots.ts";
import { clip } from "../../plain-text.ts";
import { capitalise, count, number } from "../../wording.ts";
import type { Filters } from "../findings/filters.ts";
import { Bullets, SeverityBadge, WebLink } from "../parts.tsx";
import { Table } from "../table.tsx";

const UNFOLDED = 10;

export function Pages({ rows }: { rows: PageRow[] }): JSX.Element {
  const figures = ["Failures", ...SEVERITIES.map(capitalise), "To review"];
  return (
    <FoldedTable noun="page" columns={["Page", ...figures.map((name) => ({ number: name }))]}>
      {rows.map(({ page, failures, bySeverity, review }) => (
        <tr key={page.url}>
          <th scope="row" class="subject">
            {page.title && <div>{clip(page.title, 200)}</div>}
            <WebLink url={page.url} />{" "}
            {page.status !== "scanned" && (
              <span class="badge moderate">{capitalise(statusText(page))}</span>
            )}
            <Bullets items={pageNotes(page)} />
          </th>
          <td class="number">
            {wasAudited(page) && (
              <FilterLink filters={{ page: page.url }} failures={failures} of={`on ${page.url}`} />
            )}
          </td>
          {[...SEVERITIES.map((name) => bySeverity[name]), review].map((figure, column) => (
            <td key={column} class="number">
              {wasAudited(page) && number(figure)}
            </td>
          ))}
        </tr>
      ))}
    </FoldedTable>
  );
}

export function Rules({ rows }: { rows: RuleRow[] }): JSX.Element {
  return (
    <FoldedTable
      noun="rule"
      columns={["Rule", { number: "Failures" }, { number: "Pages" }, "WCAG", "Severity"]}
    >
      {rows.map(({ rule, severity, failures, pages }) => (
        <tr key={rule.id}>
          <th scope="row" class="subject">
            <div>{rule.title}</div>
            <code class="muted">{rule.id}</code>
          </th>
          <td class="number">
            <FilterLink filters={{ rule: rule.id }} failures={failures} of={`of ${rule.id}`} />
          </td>
          <td class="number">{number(pages)}</td>
          <td>{rule.wcag.map(({ sc }) => sc).join(", ")}</td>
          <td>
            <SeverityBadge severity={severity} />
          </td>
        </tr>
      ))}
    </FoldedTable>
  );
}

function FilterLink(props: { filters: Filters; failures: number; of: string }): JSX.Element {
  const { filters, failures } = props;
  if (failures === 0) return <>0</>;
  return (
    <a class="figure" href={`?${new URLSearchParams(filters)}#findings`}>
      {number(failures)}
      <span class="visually-hidden">{` ${failures === 1 ? "failure" : "failures"} ${props.of}`}</span>
    </a>
  );
}

interface FoldedTableProps {
  noun: string;
  columns: Parameters<typeof Table>[0]["columns"];
  children: JSX.Element[];
}

function FoldedTable({ noun, columns, children }: FoldedTableProps): JSX.Element {
  const rest = children.slice(UNFOLDED);
  return (
    <>
      <Table caption={`Failures by ${noun}`} columns={columns}>
        {children.slice(0, UNFOLDED)}
      </Table>
      {rest.length > 0 && (
        <details>
          <summary>{count(rest.length, `more ${noun}`)}</summary>
          <Table caption={`Failures by ${noun}, continued`} columns={columns}>
            {rest}
          </Table>
        </details>
      )}
    </>
  );
}
