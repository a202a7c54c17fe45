// What a cause's row in the ranking and its card both say, so that they cannot disagree.

import type { ComponentChildren, JSX } from "preact";
import { stopOf } from "../../../analysis/causes/ranking.ts";
import {
  declarationPlace,
  declarationText,
  originText,
  reachText,
  sourceOfBundle,
  subjectText,
} from "../../describe.ts";
import type { Group } from "../../listing.ts";
import { isCurrent } from "../../sections.ts";
import { capitalise, number } from "../../wording.ts";
import { Prose, SeverityBadge } from "../parts.tsx";

const STOPS = { page: "Blocks the page", keyboard: "Blocks keyboard use" };

export function CauseTitle({ group }: { group: Group }): JSX.Element {
  const [{ rule }] = group.instances;
  return (
    <>
      {group.section === "review" ? <Prose text={rule.question ?? `${rule.title}?`} /> : rule.title}
      <span class="visually-hidden">: </span>
      <span class="component">{subjectText(group)}</span>
    </>
  );
}

/** Where to edit, if that is known. A question is no edit yet. */
export function CausePlace({ group }: { group: Group }): JSX.Element | null {
  if (group.section === "review") return null;
  const { origin, originCandidates, instances } = group;
  const [{ declaration, component }] = instances;
  const source = sourceOfBundle({ declaration, component, origin, originCandidates });
  return (
    <>
      {declaration && (
        <div class="declaration">
          <code>{declarationText(declaration)}</code>
          {` in ${source || declarationPlace(declaration)}`}
        </div>
      )}
      {origin && !source && (
        <div class="declaration">
          <code>{originText(origin)}</code>
        </div>
      )}
    </>
  );
}

export function CauseTags(props: { group: Group; children: ComponentChildren }): JSX.Element {
  const { section, severity, pages, matching, total, instances } = props.group;
  const [{ rule }] = instances;
  const stop = section === "failure" && stopOf(rule, severity);
  const fresh = isCurrent(section) ? instances.filter(({ change }) => change === "new").length : 0;
  return (
    <div class="tags">
      {section !== "overruled" && <SeverityBadge severity={severity} />}{" "}
      {stop && <span class="badge critical">{STOPS[stop]}</span>}{" "}
      {instances.some(({ clash }) => clash) && <span class="badge critical">Answers disagree</span>}{" "}
      {section === "failure" && instances.every(({ answer }) => answer?.verdict === "fails") && (
        <span class="badge">Confirmed by a person</span>
      )}{" "}
      {pages > 1 && <span class="badge info">Template-level</span>}{" "}
      {fresh > 0 && <span class="badge info">{`${number(fresh)} new`}</span>}{" "}
      {isCurrent(section) && <span class="badge">{capitalise(rule.role)}</span>}{" "}
      <span class="reach">{reachText(matching, pages)}</span>{" "}
      {matching < total && <span>{`(${number(total)} without the filters)`}</span>} {props.children}
    </div>
  );
}

/** "Cause A11Y-1a2b3c4d". */
export function causeName({ id, instances: [{ causeId }] }: Group): string {
  return `${causeId ? "Cause" : "Pattern"} ${id}`;
}
