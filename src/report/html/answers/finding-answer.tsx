import type { JSX } from "preact";
import type { Ruling } from "../../../analysis/audit/answer-book.ts";
import { isPersons } from "../../../analysis/audit/own-rule.ts";
import type { Group, Instance } from "../../listing.ts";
import { isAnswerable } from "../../sections.ts";
import { count } from "../../wording.ts";
import { Prose } from "../parts.tsx";
import type { View } from "../view.ts";
import { AnswerForm } from "./answer-form.tsx";

// A question may be put either way round, so the choices never say "yes" or "no".
const FOR_QUESTION = { fails: "Fails", passes: "Passes" };
const FOR_FAILURE = { fails: "Fails", passes: "Passes: it is a false alarm" };

/** One answer for all that a card shows. */
export function CardAnswer({ group, view }: { group: Group; view: View }): JSX.Element | null {
  const { anchor, section, instances, matching } = group;
  const [lead] = instances;
  if (!isAnswerable(section)) return null;
  if (isPersons({ rule: lead.rule.id }) && section !== "dismissed") {
    return <a class="onward" href="#own-findings">{`Mark ${group.id} as fixed, or remove it`}</a>;
  }
  const ruling = sharedRuling(instances);
  const isMixed = !ruling.answer && instances.some(({ answer }) => answer);
  return (
    <AnswerForm
      subject={anchor}
      legend={matching > 1 ? `Your answer for these ${count(matching, "instance")}` : "Your answer"}
      owner={anchor}
      choices={choicesFor(lead)}
      ruling={ruling}
      draft={view.forms.drafts[anchor]}
    >
      <p>
        {"It passes if this is true: "}
        <Prose text={lead.rule.expected} />
        {isMixed && <strong> Some instances have answers of their own.</strong>}
      </p>
    </AnswerForm>
  );
}

interface InstanceAnswerProps {
  group: Group;
  instance: Instance;
  view: View;
}

/** For an instance that differs from the rest of its card. Thousands of forms would be too heavy. */
export function InstanceAnswer({ group, instance, view }: InstanceAnswerProps): JSX.Element | null {
  const { anchor } = instance;
  if (!isAnswerable(group.section) || group.matching === 1) return null;
  if (!view.forms.opened.has(anchor)) {
    return (
      <button type="button" class="alone" data-alone={anchor}>
        Answer alone<span class="visually-hidden">{`: ${anchor}`}</span>
      </button>
    );
  }
  return (
    <AnswerForm
      subject={anchor}
      legend="Your answer for this instance"
      owner={anchor}
      choices={choicesFor(instance)}
      ruling={instance}
      draft={view.forms.drafts[anchor]}
    />
  );
}

/** The answer that all have, or else any clash or lapsed answer among them. */
function sharedRuling(instances: Instance[]): Ruling {
  const { answer } = instances[0] ?? {};
  if (answer && instances.every((each) => each.answer?.verdict === answer.verdict))
    return { answer };
  return {
    clash: instances.find(({ clash }) => clash)?.clash,
    earlierAnswer: instances.find(({ earlierAnswer }) => earlierAnswer)?.earlierAnswer,
  };
}

function choicesFor({ outcome, outcomeBeforeAnswer = outcome }: Instance): typeof FOR_QUESTION {
  return outcomeBeforeAnswer === "failed" ? FOR_FAILURE : FOR_QUESTION;
}
