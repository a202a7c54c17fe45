import type { JSX } from "preact";
import type { Report } from "../../../model/report.ts";
import { factsOf } from "../../overview/about.ts";
import { CHECKLIST_INTRO, type Overlap } from "../../overview/overlap.ts";
import { count } from "../../wording.ts";
import { CriterionLink, Fact, Prose } from "../parts.tsx";

export function Checklist({ byHand }: Pick<Overlap, "byHand">): JSX.Element {
  return (
    <>
      <p>{CHECKLIST_INTRO}</p>
      <details class="chapter-body">
        <summary>{`The ${count(byHand.length, "criterion", "criteria")} to check`}</summary>
        <ul class="checklist card">
          {byHand.map(({ criterion, isTested, question }) => (
            <li key={criterion.sc}>
              <div>
                <CriterionLink criterion={criterion} />{" "}
                {!isTested && <span class="badge moderate">No test</span>}
                <div>
                  <Prose text={question} />
                </div>
              </div>
            </li>
          ))}
        </ul>
      </details>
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
