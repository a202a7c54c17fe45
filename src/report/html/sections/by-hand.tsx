import type { JSX } from "preact";
import type { CriterionResult } from "../../../model/answers.ts";
import { BY_HAND } from "../../../model/by-hand.ts";
import { criterion } from "../../../model/wcag.ts";
import { CHECKLIST_INTRO, type Overlap } from "../../overview/overlap.ts";
import { count } from "../../wording.ts";
import { CriterionAnswer, criterionAnchor, StatusBadge } from "../answers/criteria.tsx";
import { CriterionLink, Prose } from "../parts.tsx";
import type { SampledPage } from "../sample/kinds.ts";
import { Aids, SampleList } from "../sample/sample.tsx";

interface ByHandProps {
  sample: SampledPage[];
  results: CriterionResult[];
  untested: Overlap["untested"];
}

/** What is left to judge under each criterion. The script redraws only the statuses and the forms. */
export function ByHand({ sample, results, untested }: ByHandProps): JSX.Element {
  return (
    <>
      <p>{CHECKLIST_INTRO}</p>
      <SampleList pages={sample} />
      <details class="chapter-body">
        <summary>{`Judge the ${count(results.length, "criterion", "criteria")}`}</summary>
        <div class="criteria card">
          {results.map((result) => {
            const { sc } = result;
            return (
              <div key={sc} id={criterionAnchor(sc)} class="criterion">
                <details class="criterion-body">
                  <summary>
                    {`${sc} ${criterion(sc).name} `}
                    <span data-status={sc}>
                      <StatusBadge result={result} />
                    </span>
                  </summary>
                  <p>
                    <Prose text={BY_HAND[sc] ?? "Does every page meet it?"} />
                    {untested.some((each) => each.sc === sc) && " Nothing in this scan tests it."}
                  </p>
                  <p>
                    <CriterionLink criterion={criterion(sc)} />
                  </p>
                  {sample.length > 0 && <Aids sc={sc} />}
                  <div data-criterion={sc}>
                    <CriterionAnswer result={result} />
                  </div>
                </details>
              </div>
            );
          })}
        </div>
      </details>
    </>
  );
}
