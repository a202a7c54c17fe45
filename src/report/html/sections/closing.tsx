import type { JSX } from "preact";
import type { Report } from "../../../model/report.ts";
import { factsOf } from "../../overview/about.ts";
import { CHECKLIST_INTRO, type Overlap } from "../../overview/overlap.ts";
import { count } from "../../wording.ts";
import { CriterionLink, Fact, Prose } from "../parts.tsx";
import type { SampledPage } from "../sample/kinds.ts";
import { Aids, SampleList } from "../sample/sample.tsx";

export function Checklist({
  byHand,
  sample,
}: Pick<Overlap, "byHand"> & { sample: SampledPage[] }): JSX.Element {
  return (
    <>
      <p>{CHECKLIST_INTRO}</p>
      <SampleList pages={sample} />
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
                {sample.length > 0 && <Aids sc={criterion.sc} />}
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
