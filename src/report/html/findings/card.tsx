import type { JSX } from "preact";
import { reachText } from "../../describe.ts";
import type { Group } from "../../listing.ts";
import { isEarlier, SECTIONS } from "../../sections.ts";
import { count, number } from "../../wording.ts";
import { SeverityBadge } from "../parts.tsx";
import { Guidance } from "./guidance.tsx";
import { InstanceItem } from "./instance.tsx";

interface CardProps {
  group: Group;
  open: boolean;
}

/** One pattern, with its advice and instances. */
export function Card({ group, open, folded }: CardProps & { folded: boolean }): JSX.Element {
  const { section, rule } = group;
  const body = <Body group={group} open={open} />;
  return (
    <article
      id={group.anchor}
      class={`card pattern ${section === "failure" ? group.severity : ""}`}
    >
      <h3>
        {rule.title}
        <span class="visually-hidden">: </span>
        <span class="component">{group.component}</span>
      </h3>
      <p class="tags">
        {section !== "failure" && <span class="badge">{SECTIONS[section].title}</span>}{" "}
        <SeverityBadge severity={group.severity} />{" "}
        {group.pages > 1 && <span class="badge info">Template-level</span>}{" "}
        {group.new > 0 && <span class="badge info">{`${number(group.new)} new`}</span>}{" "}
        <span>{reachText(group.total, group.pages)}</span>{" "}
        <a class="permalink" href={`#${group.anchor}`}>{`Pattern ${group.patternId}`}</a>
      </p>
      {folded ? (
        <details open={open}>
          <summary>
            Details<span class="visually-hidden">{` of pattern ${group.patternId}`}</span>
          </summary>
          {body}
        </details>
      ) : (
        body
      )}
    </article>
  );
}

function Body({ group, open }: CardProps): JSX.Element | null {
  const [lead, ...others] = group.instances;
  if (!lead) return null;
  const rest = group.matching - 1 - others.length;
  const filtered = group.matching < group.total;
  return (
    <>
      {!isEarlier(group.section) && <Guidance group={group} lead={lead} />}
      <InstanceItem key={lead.anchor} group={group} instance={lead} lead />
      {group.matching > 1 && (
        <details class="others" open={open}>
          <summary>
            {count(group.matching - 1, filtered ? "more matching instance" : "more instance")}
            <span class="visually-hidden">{` of pattern ${group.patternId}`}</span>
          </summary>
          {others.map((instance) => (
            <InstanceItem key={instance.anchor} group={group} instance={instance} />
          ))}
          {rest > 0 && (
            <p class="more">
              {`Showing ${number(others.length + 1)} of ${number(group.matching)}. `}
              <button type="button" data-more={group.anchor}>
                Show more instances
              </button>
            </p>
          )}
        </details>
      )}
    </>
  );
}
