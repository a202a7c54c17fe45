import type { JSX } from "preact";
import { clip } from "../../../model/clip.ts";
import type { Contrast, Fix, State } from "../../../model/evidence.ts";
import { questionOf } from "../../../model/question.ts";
import { SOURCE_NAMES } from "../../../model/vocabulary.ts";
import { agreementOf, failingEngines, mainMessage, verdictsOf } from "../../agreement.ts";
import {
  answerText,
  contrastText,
  fixCaveat,
  frequencyText,
  modesText,
  placeText,
  positionText,
  stepsToReproduce,
  suppressionText,
} from "../../describe.ts";
import type { Group, Instance } from "../../listing.ts";
import { isAnswerable } from "../../sections.ts";
import { capitalise, day } from "../../wording.ts";
import { InstanceAnswer } from "../answers/finding-answer.tsx";
import { Code, Fact, Prose, WebLink } from "../parts.tsx";
import type { View } from "../view.ts";
import { causeName } from "./heading.tsx";
import { Picture } from "./picture.tsx";

const LONGEST_GLIMPSE = 160;

interface InstanceProps {
  group: Group;
  instance: Instance;
  view: View;
  /** A card's first instance also gives the steps to reproduce it, and every engine's words. */
  lead?: boolean;
}

export function InstanceItem({ group, instance, view, lead }: InstanceProps): JSX.Element {
  const { anchor, instanceId, source, suppressed, contrast, state } = instance;
  const current = isAnswerable(group.section);
  return (
    <div class="instance" id={anchor}>
      <div class="instance-head">
        <h5>{instance.component}</h5>
        <a href={`#${anchor}`}>{`Instance ${instanceId}`}</a>
        <span class="muted" id={instance.patternAnchor}>{`Pattern ${instance.patternId}`}</span>
        {!lead && <a href={`#${group.anchor}`}>{causeName(group)}</a>}
        {current && instance.change === "new" && <span class="badge info">New</span>}
        {current && (
          <button
            type="button"
            data-copy={anchor}
            aria-label={`Copy failure details for ${instanceId}`}
          >
            Copy failure details
          </button>
        )}
      </div>
      {current && (lead || instance.screenshot) && (
        <Picture instance={instance} fallback={group.picture} />
      )}
      <dl class="facts">
        <Fact name="Why it passes">{instance.reason}</Fact>
        <Fact name="Rule">
          {instance.rule.id !== group.instances[0].rule.id && instance.rule.title}
        </Fact>
        <Fact name="Suppressed">{suppressed && suppressionText(suppressed)}</Fact>
        <Fact name="Page">
          <WebLink url={instance.url} />
          {instance.pageNumber && `, page ${instance.pageNumber}`}
        </Fact>
        <Fact name="File">
          {current && placeText(instance) && <code>{placeText(instance)}</code>}
        </Fact>
        <Fact name="Steps">{state && <Steps steps={state.steps} />}</Fact>
        <Fact name="XPath">{instance.xpath && <code>{instance.xpath}</code>}</Fact>
        <Fact name="Source">
          {source && [
            `${capitalise(positionText(source))} of `,
            <WebLink key="url" url={source.url} />,
          ]}
        </Fact>
        <Fact name={source ? "Extract" : "Snippet"}>
          {instance.html && <Code text={instance.html} />}
        </Fact>
        <Fact name="Problem">{problemOf(instance)}</Fact>
        <Fact name="Answer">{answerText(instance)}</Fact>
        <Fact name="Contrast">{contrast && <Measured contrast={contrast} />}</Fact>
        <Fact name="Engines">
          {current && <Agreement instance={instance} />}
          {verdictsOf(instance)}
        </Fact>
        <Fact name="Why it needs review">{instance.weighing}</Fact>
        <Fact name="Its pattern">{current && frequencyText(instance)}</Fact>
        <Fact name="Seen in">{!source && modesText(instance)}</Fact>
        <Fact name="Earlier ID">{instance.previousInstanceId}</Fact>
        <Fact name="First identified">{day(instance.firstSeen)}</Fact>
        <Fact name="Suggested fix">
          {current && instance.fix && <TriedFix fix={instance.fix} />}
        </Fact>
      </dl>
      {lead && current && <Reproduction instance={instance} />}
      <InstanceAnswer group={group} instance={instance} view={view} />
    </div>
  );
}

/** What the tests saw, beside a question. */
export function Evidence({ instance }: { instance: Instance }): JSX.Element {
  const { html, url } = instance;
  return (
    <div class="declaration">
      {problemOf(instance) || <code>{clip(html, LONGEST_GLIMPSE)}</code>}
      <div class="muted">{url}</div>
    </div>
  );
}

/** An engine with no words of its own is given the question, which the card has already asked. */
function problemOf(instance: Instance): string {
  const message = mainMessage(instance);
  return message === questionOf(instance.rule) ? "" : message;
}

function Steps({ steps }: State): JSX.Element {
  return (
    <ol class="steps">
      {steps.map((step, at) => (
        <li key={at}>{capitalise(step)}</li>
      ))}
    </ol>
  );
}

function Measured({ contrast }: { contrast: Contrast }): JSX.Element {
  return (
    <>
      <svg class="swatch" viewBox="0 0 40 20" aria-hidden="true">
        <rect width="40" height="20" fill={contrast.background} />
        <path d="M7 5h26v3H7zM7 12h17v3H7z" fill={contrast.foreground} />
      </svg>
      {contrastText(contrast)}
    </>
  );
}

function Agreement({ instance }: { instance: Instance }): JSX.Element | null {
  const { length } = instance.testers;
  if (!agreementOf(instance)) return null;
  const dots = "●".repeat(failingEngines(instance).length).padEnd(length, "○");
  return <span data-dots={dots}>{`${agreementOf(instance)}. `}</span>;
}

function TriedFix({ fix }: { fix: Fix }): JSX.Element {
  return (
    <>
      {fix.verified && <span class="badge good">Verified</span>}{" "}
      {fix.author === "model" && <span class="badge moderate">Model-written</span>} {fix.summary}
      <dl class="change">
        <div class="critical">
          <dt>Before</dt>
          <dd>
            <Code text={fix.before} />
          </dd>
        </div>
        <div class="good">
          <dt>After</dt>
          <dd>
            <Code text={fix.after} />
          </dd>
        </div>
      </dl>
      <span class="muted">{fixCaveat(fix)}</span>
    </>
  );
}

function Reproduction({ instance }: { instance: Instance }): JSX.Element {
  return (
    <details>
      <summary>
        Steps to reproduce, and what each engine said
        <span class="visually-hidden">{` about ${instance.instanceId}`}</span>
      </summary>
      <ol>
        {stepsToReproduce(instance).map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
      <dl class="facts">
        <Fact name="Expected">
          <Prose text={instance.rule.expected} />
        </Fact>
        {instance.engines.map(({ engine, rule, url, outcome, message }) => (
          <Fact key={engine} name={SOURCE_NAMES[engine]}>
            <WebLink url={url ?? ""} text={rule} />
            {`: ${outcome === "failed" ? "failed" : "could not tell"}. ${message}`}
          </Fact>
        ))}
      </dl>
    </details>
  );
}
