import type { JSX } from "preact";
import { criterionText } from "../../describe.ts";
import { agreementText, OVERLAP_INTRO, type Overlap } from "../../overview/overlap.ts";
import { number } from "../../wording.ts";
import { Bar } from "../parts.tsx";
import { Table } from "../table.tsx";

const FIGURES = ["Pages finished", "Criteria tested", "Failures found", "Found by it alone"];

export function Engines({ overlap }: { overlap: Overlap }): JSX.Element {
  const { tools, agreement, criteria } = overlap;
  const failures = agreement.reduce((sum, row) => sum + row.failures, 0);
  return (
    <>
      <p>{OVERLAP_INTRO}</p>
      <Table
        caption="What each engine found"
        columns={["Engine or check", ...FIGURES.map((name) => ({ number: name }))]}
      >
        {tools.map((tool) => (
          <tr key={tool.id}>
            <th scope="row">
              {tool.name} <span class="muted">{tool.version}</span>
            </th>
            {[tool.finished, tool.criteria.length, tool.failures, tool.alone].map(
              (figure, column) => (
                <td key={FIGURES[column]} class="number">
                  {number(figure)}
                </td>
              ),
            )}
          </tr>
        ))}
      </Table>
      {agreement.length > 0 && (
        <>
          <h3>Where they agreed</h3>
          <ul class="agreement card">
            {agreement.map((row) => (
              <li key={row.engines}>
                {agreementText(row)}
                <Bar share={row.failures / failures} />
              </li>
            ))}
          </ul>
        </>
      )}
      <details>
        <summary>Which criteria each engine covers, and the failures that it found</summary>
        <Table
          caption="Failures by criterion and engine"
          columns={["Criterion", ...tools.map(({ name }) => ({ number: name }))]}
        >
          {criteria.map((row) => (
            <tr key={row.criterion.sc}>
              <th scope="row" class="subject">
                {criterionText(row.criterion)}
              </th>
              {row.failures.map((found, column) => (
                <td key={tools[column]?.id} class={found === null ? "number untested" : "number"}>
                  {found === null ? "no test" : number(found)}
                </td>
              ))}
            </tr>
          ))}
        </Table>
      </details>
    </>
  );
}
