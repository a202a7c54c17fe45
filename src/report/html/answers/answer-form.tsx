import type { ComponentChildren, JSX } from "preact";
import type { Ruling } from "../../../analysis/audit/answer-book.ts";
import type { Verdict } from "../../../model/answers.ts";
import { LONGEST_NOTE } from "../../../model/limits.ts";
import { verdictText } from "../../exports/remarks.ts";
import { Bullets } from "../parts.tsx";

interface AnswerFormProps {
  /** What it answers: the anchor of a card or an instance, or the number of a criterion. */
  subject: string;
  legend: string;
  /** Tells this form from the others, for screen readers. */
  owner: string;
  choices: Partial<Record<Verdict["verdict"], string>>;
  ruling: Ruling;
  draft?: string;
  children?: ComponentChildren;
}

/** A verdict and a note. The script listens at the document, so the markup that Node wrote works too. */
export function AnswerForm(props: AnswerFormProps): JSX.Element {
  const { subject, legend, choices, ruling, draft, children } = props;
  const { answer, clash, earlierAnswer } = ruling;
  const owner = <span class="visually-hidden">{`: ${props.owner}`}</span>;
  return (
    <fieldset class="answer" data-answer={subject}>
      <legend>
        {legend}
        {owner}
      </legend>
      {children}
      {clash && (
        <div class="notice critical">
          <strong>These answers disagree, so none applies. Choose one to settle it.</strong>
          <Bullets items={clash.map(verdictText)} />
        </div>
      )}
      {earlierAnswer && (
        <p class="notice moderate">
          {`An earlier answer has lapsed, since what it was about has changed. ${verdictText(earlierAnswer)}`}
        </p>
      )}
      <div class="answer-fields">
        {Object.entries(choices).map(([verdict, text]) => (
          <label key={verdict} class="choice">
            <input
              type="radio"
              name={`verdict-${subject}`}
              value={verdict}
              checked={answer?.verdict === verdict}
              autocomplete="off"
            />
            {text}
          </label>
        ))}
        <label class="note">
          <span>Note{owner}</span>
          <textarea
            rows={1}
            maxlength={LONGEST_NOTE}
            autocomplete="off"
            value={answer?.note ?? draft ?? ""}
          />
        </label>
      </div>
      {answer && (
        <p class="answered">
          {`Answered. ${verdictText({ ...answer, note: undefined })} `}
          <button type="button" data-undo>
            Undo{owner}
          </button>
        </p>
      )}
    </fieldset>
  );
}
