import type { JSX } from "preact";
import type { RuleRow } from "../../overview/hotspots.ts";
import { IMPACT_INTRO, impactOf, POPULATION_NOTE } from "../../overview/impact.ts";
import { capitalise, count, number } from "../../wording.ts";
import { Bar } from "../parts.tsx";
import { Table } from "../table.tsx";

export function Impact({ rules, failures }: { rules: RuleRow[]; failures: number }): JSX.Element {
  const { groups, needs } = impactOf(rules);
  return (
    <>
      <p>{IMPACT_INTRO}</p>
      <div class="groups">
        {groups.map((row) => (
          <div key={row.group} class="card">
            <h3>{capitalise(row.group)}</h3>
            <div>
              {count(row.failures, "failure")}
              <Bar share={row.failures / failures} />
            </div>
            {row.population.map((figure) => (
              <p key={figure} class="muted">
                {figure}
              </p>
            ))}
          </div>
        ))}
      </div>
      <p class="muted">{POPULATION_NOTE}</p>
      <Table
        caption="Failures by functional need"
        columns={["Functional need", { number: "Failures" }, "Group", "Section 508"]}
      >
        {needs.map((need) => (
          <tr key={need.name}>
            <th scope="row">{need.name}</th>
            <td class="number">{number(need.failures)}</td>
            <td>{capitalise(need.group)}</td>
            <td>{need.section508 ?? "None"}</td>
          </tr>
        ))}
      </Table>
    </>
  );
}
