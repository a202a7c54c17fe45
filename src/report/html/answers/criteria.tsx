// The parts of the audit's result that change with each answer.

import type { JSX } from "preact";
import type { CriterionResult } from "../../../model/answers.ts";
import { criterion } from "../../../model/wcag.ts";
import { clauseOf, deciderOf, STATUS_NAMES, tallyOf } from "../../exports/remarks.ts";
import { count, number } from "../../wording.ts";
import { queryOf } from "../filters/filters.ts";
import { Table } from "../table.tsx";
import { AnswerForm } from "./answer-form.tsx";

const TONES = { fails: "critical", passes: "good", "not-applicable": "minor", open: "moderate" };
const { open: _, ...CHOICES } = STATUS_NAMES;

export function StatusBadge({ result }: { result: CriterionResult }): JSX.Element {
  return <span class={`badge ${TONES[result.status]}`}>{STATUS_NAMES[result.status]}</span>;
}

export function Tally({ results }: { results: CriterionResult[] }): JSX.Element {
  const isOpen = results.some(({ status }) => status === "open");
  return (
    <p>
      <strong>{`Of ${results.length} success criteria, ${tallyOf(results)}. `}</strong>
      {isOpen
        ? "Until none is open, the documents are marked as drafts."
        : "The audit is finished."}
    </p>
  );
}

export function CriteriaTable(props: {
  results: CriterionResult[];
  hasDocuments: boolean;
}): JSX.Element {
  const { results, hasDocuments } = props;
  const columns = ["Criterion", "Status", { number: "Failures" }, "Decided by", "EN 301 549"];
  return (
    <Table caption="The result for each success criterion" columns={columns}>
      {results.map((result) => (
        <tr key={result.sc}>
          <th scope="row" class="subject">
            <a class="onward" href={`#${criterionAnchor(result.sc)}`}>
              {`${result.sc} ${criterion(result.sc).name}`}
            </a>
          </th>
          <td>
            <StatusBadge result={result} />
            {result.clash && " Answers disagree"}
          </td>
          <td class="number">{number(result.failures)}</td>
          <td>{deciderOf(result)}</td>
          <td>{clauseOf(result.sc, hasDocuments) ?? "None"}</td>
        </tr>
      ))}
    </Table>
  );
}

interface CriterionAnswerProps {
  result: CriterionResult;
  draft?: string;
}

export function CriterionAnswer({ result, draft }: CriterionAnswerProps): JSX.Element {
  const { sc, failures, questions, notRechecked, answer, status, proposal } = result;
  const found = [
    failures > 0 && count(failures, "failure"),
    questions > 0 && `${count(questions, "finding")} to review`,
    notRechecked > 0 && `${count(notRechecked, "earlier failure")} not rechecked`,
  ].filter(Boolean);
  return (
    <>
      {found.length > 0 && (
        <p>
          <a
            href={`${queryOf({ criterion: [sc] })}#findings`}
          >{`${sc} has ${found.join(", and ")}`}</a>
        </p>
      )}
      <AnswerForm
        subject={sc}
        legend="Your answer for the whole criterion"
        owner={sc}
        choices={CHOICES}
        ruling={result}
        draft={draft}
      >
        {proposal && !answer && status === "open" && (
          <p>
            {`${proposal.evidence} `}
            <button
              type="button"
              data-proposal={proposal.evidence}
            >{`Mark ${sc} as not applicable`}</button>
          </p>
        )}
      </AnswerForm>
      {answer && answer.verdict !== status && (
        <p class="notice moderate">
          {status === "fails"
            ? "A failure still stands, and outweighs this answer."
            : "It stays open until its earlier failures have been rechecked."}
        </p>
      )}
    </>
  );
}

export function criterionAnchor(sc: string): string {
  return `criterion-${sc}`;
}
