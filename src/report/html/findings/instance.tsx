import type { JSX } from "preact";
import type { Contrast, Fix } from "../../../model/evidence.ts";
import { SOURCE_NAMES } from "../../../model/vocabulary.ts";
import { agreementOf, failingEngines, mainMessage, verdictsOf } from "../../agreement.ts";
import {
  contrastText,
  declarationPlace,
  declarationText,
  fixCaveat,
  frequencyText,
  modesText,
  placeText,
  positionText,
  stepsToReproduce,
  suppressionText,
} from "../../describe.ts";
import type { Group, Instance } from "../../listing.ts";
import { isEarlier } from "../../sections.ts";
import { capitalise, day } from "../../wording.ts";
import { Code, Fact, Prose, WebLink } from "../parts.tsx";

interface InstanceProps {
  group: Group;
  instance: Instance;
  /** A card's first instance also gives the steps to reproduce it, and every engine's words. */
  lead?: boolean;
}

export function InstanceItem({ group, instance, lead }: InstanceProps): JSX.Element {
  const { anchor, instanceId, source, suppressed, contrast, causeId } = instance;
  const current = !isEarlier(group.section);
  return (
    <div class="instance" id={anchor}>
      <div class="instance-head">
        <h4>
          <a href={`#${anchor}`}>{`Instance ${instanceId}`}</a>
        </h4>
        <span class="muted">{`Pattern ${instance.patternId}`}</span>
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
      <dl class="facts">
        <Fact name="Suppressed">{suppressed && suppressionText(suppressed)}</Fact>
        <Fact name="Page">
          <WebLink url={instance.url} />
        </Fact>
        <Fact name="File">
          {current && placeText(instance) && <code>{placeText(instance)}</code>}
        </Fact>
        <Fact name="Steps">{instance.state?.steps.join(", then ")}</Fact>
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
        <Fact name="Problem">{mainMessage(instance)}</Fact>
        <Fact name="Contrast">{contrast && <Measured contrast={contrast} />}</Fact>
        <Fact name="Cause">{causeId && <CauseOf instance={instance} />}</Fact>
        <Fact name="Engines">
          {current && <Agreement instance={instance} />}
          {verdictsOf(instance)}
        </Fact>
        <Fact name="Why it needs review">{instance.weighing}</Fact>
        <Fact name="Frequency">{current && frequencyText(group, instance)}</Fact>
        <Fact name="Seen in">{!source && modesText(instance)}</Fact>
        <Fact name="First identified">{day(instance.firstSeen)}</Fact>
        <Fact name="Suggested fix">
          {current && instance.fix && <TriedFix fix={instance.fix} />}
        </Fact>
      </dl>
      {lead && current && <Reproduction group={group} instance={instance} />}
    </div>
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

function CauseOf({ instance: { causeId, declaration } }: { instance: Instance }): JSX.Element {
  return (
    <>
      {declaration && (
        <>
          <code>{declarationText(declaration)}</code>
          {" in "}
          <WebLink url={declaration.url} text={declarationPlace(declaration)} />{" "}
        </>
      )}
      <span class="muted">{causeId}</span>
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

function Reproduction({ group, instance }: InstanceProps): JSX.Element {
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
          <Prose text={group.rule.expected} />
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
