import type { JSX } from "preact";
import type { Report } from "../../../model/report.ts";
import type { Criterion } from "../../../model/rule.ts";
import { factsOf } from "../../overview/about.ts";
import { CHECKLIST_INTRO } from "../../overview/overlap.ts";
import { CriterionLink, Fact } from "../parts.tsx";

export function Checklist({ untested }: { untested: Criterion[] }): JSX.Element {
  return (
    <>
      <p>{CHECKLIST_INTRO}</p>
      <ul class="checklist card">
        {untested.map((criterion) => (
          <li key={criterion.sc}>
            <CriterionLink criterion={criterion} />
          </li>
        ))}
      </ul>
    </>
  );
}

export function About({ report }: { report: Report }): JSX.Element {
  return (
    <dl class="facts card">
      {factsOf(report).map(([name, value]) => (
        <Fact key={name} name={name}>
          {value}
        </Fact>
      ))}
    </dl>
  );
}
