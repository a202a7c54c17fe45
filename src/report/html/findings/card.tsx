import type { JSX } from "preact";
import { distinct, groupBy } from "../../../model/group.ts";
import type { Group } from "../../listing.ts";
import { isCurrent } from "../../sections.ts";
import { count } from "../../wording.ts";
import { CardAnswer } from "../answers/finding-answer.tsx";
import { Folded } from "../folded.tsx";
import { WebLink } from "../parts.tsx";
import { narrowed, shownOf, type View } from "../view.ts";
import { Guidance } from "./guidance.tsx";
import { CausePlace, CauseTags, CauseTitle, causeName } from "./heading.tsx";
import { Evidence, InstanceItem } from "./instance.tsx";
import { Preview } from "./picture.tsx";

const PAGES_UNFOLDED = 10;
/** So few instances are all shown in a card that starts open. */
const FEW_INSTANCES = 10;

interface CardProps {
  group: Group;
  view: View;
  open: boolean;
}

/** One cause: the edit, its pages, and then its instances. */
export function Card({ isFirst, ...props }: CardProps & { isFirst: boolean }): JSX.Element {
  const { group, view, open } = props;
  const { anchor, section, severity } = group;
  // These are answered at a glance, so their picture and their form are not folded away.
  const isAsked = section === "review" || section === "dismissed";
  return (
    <article id={anchor} class={`card cause ${section === "failure" ? severity : ""}`}>
      <div class="cause-head">
        <div>
          <h3>
            <CauseTitle group={group} />
          </h3>
          <CausePlace group={group} />
          {isAsked && <Evidence instance={group.instances[0]} />}
          <CauseTags group={group}>
            <a class="permalink" href={`#${anchor}`}>
              {causeName(group)}
            </a>
          </CauseTags>
        </div>
        {isAsked && <Preview group={group} isLazy={!isFirst} />}
      </div>
      {isAsked && <CardAnswer group={group} view={view} />}
      <details class="cause-body" open={open}>
        <summary>
          Details<span class="visually-hidden">{` of ${causeName(group)}`}</span>
        </summary>
        {(open || !view.deferred?.has(anchor)) && <Details {...props} hasAnswer={!isAsked} />}
      </details>
    </article>
  );
}

function Details({ hasAnswer, ...props }: CardProps & { hasAnswer: boolean }): JSX.Element {
  const { group, view } = props;
  return (
    <>
      {isCurrent(group.section) && <Guidance group={group} />}
      <h4>Pages</h4>
      <Pages group={group} view={view} />
      <h4>Instances</h4>
      <Instances {...props} />
      {hasAnswer && <CardAnswer group={group} view={view} />}
    </>
  );
}

function Pages({ group, view }: Omit<CardProps, "open">): JSX.Element {
  const list = `${group.anchor} pages`;
  const words = view.filters.q ?? [];
  const pages = [...groupBy(group.instances, ({ url }) => url)];
  const items = pages
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, view.limit(list))
    .map(([url, { length }]) => (
      <li key={url}>
        <WebLink url={url} />{" "}
        {pages.length === 1 ? (
          <span class="on-page">{count(length, "instance")}</span>
        ) : (
          <a
            class="on-page"
            href={narrowed(view, { q: distinct([...words, group.id]), page: [url] }, group.anchor)}
          >
            {count(length, "instance")}
            <span class="visually-hidden">{` of ${group.id} on ${url}`}</span>
          </a>
        )}
      </li>
    ));
  return (
    <Folded
      list={list}
      noun="page"
      owner={`of ${causeName(group)}`}
      items={items}
      total={pages.length}
      first={PAGES_UNFOLDED}
      frame={(some) => <ul class="cause-pages">{some}</ul>}
    />
  );
}

function Instances({ group, view, open }: CardProps): JSX.Element {
  const { anchor, instances, matching } = group;
  const items = shownOf(instances, anchor, view).map((instance, at) => (
    <InstanceItem
      key={instance.anchor}
      group={group}
      instance={instance}
      view={view}
      lead={at === 0}
    />
  ));
  return (
    <Folded
      list={anchor}
      noun="instance"
      owner={`of ${causeName(group)}`}
      items={items}
      total={matching}
      first={1}
      open={open && matching <= FEW_INSTANCES}
    />
  );
}
