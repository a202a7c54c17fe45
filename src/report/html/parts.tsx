import type { ComponentChildren, JSX } from "preact";
import type { Criterion } from "../../model/rule.ts";
import type { Severity } from "../../model/vocabulary.ts";
import { criterionUrl } from "../../model/wcag.ts";
import { criterionText } from "../describe.ts";
import { isWebUrl } from "../plain-text.ts";
import { capitalise } from "../wording.ts";

export function SeverityBadge({ severity }: { severity: Severity }): JSX.Element {
  return <span class={`badge ${severity}`}>{capitalise(severity)}</span>;
}

/** A link to a scanned site or an engine's. Anything but a web address stays text. */
export function WebLink({ url, text = url }: { url: string; text?: string }): JSX.Element {
  return isWebUrl(url) ? <a href={url}>{text}</a> : <span>{text}</span>;
}

export function CriterionLink({ criterion }: { criterion: Criterion }): JSX.Element {
  return <a href={criterionUrl(criterion.sc)}>{criterionText(criterion)}</a>;
}

/** A rule's own words, in which backticks mark code. */
export function Prose({ text }: { text: string }): JSX.Element {
  const parts = text.split(/`([^`]+)`/);
  return (
    <>{parts.map((part, index) => (index % 2 === 1 ? <code key={part}>{part}</code> : part))}</>
  );
}

export function Code({ text }: { text: string }): JSX.Element {
  return (
    <pre>
      <code>{text}</code>
    </pre>
  );
}

/** A name and its value inside a `dl` of class `facts`, or nothing if there is no value. */
export function Fact(props: { name: string; children: ComponentChildren }): JSX.Element | null {
  if (!props.children) return null;
  return (
    <>
      <dt>{props.name}</dt>
      <dd>{props.children}</dd>
    </>
  );
}

/** Repeats a figure that stands beside it, so screen readers skip it. */
export function Bar({ share }: { share: number }): JSX.Element {
  return (
    <svg class="bar" aria-hidden="true">
      <rect width={`${share > 0 ? Math.max(1.5, share * 100).toFixed(1) : 0}%`} height="100%" />
    </svg>
  );
}

export function Bullets({ items }: { items: string[] }): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <ul>
      {items.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );
}
