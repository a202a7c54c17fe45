import type { JSX } from "preact";
import { allGroups, groupsIn, type Section, sectionOf } from "../../listing.ts";
import { SECTIONS, type SectionId } from "../../sections.ts";
import { count } from "../../wording.ts";
import { isFiltering } from "../filters/filters.ts";
import { Folded } from "../folded.tsx";
import { shownOf, type View } from "../view.ts";
import { Card } from "./card.tsx";

const UNFOLDED = 10;

/** Where filters leave no more cards than this, they start open. */
const FEW = 3;

/** A section's cards. */
export function FindingList({ section, view }: { section: Section; view: View }): JSX.Element {
  const { id, groups, causes } = section;
  const open = isFiltering(view.filters) && allGroups(view.cards).length <= FEW;
  const cards = shownOf(groups, id, view).map((group, rank) => (
    <Card key={group.anchor} group={group} view={view} open={open} isFirst={rank < UNFOLDED} />
  ));
  return (
    <Folded
      list={id}
      noun={id === "review" ? "question" : "cause"}
      items={cards}
      total={causes}
      first={id === "failure" || id === "review" ? UNFOLDED : FEW}
    />
  );
}

export function ListCount({ id, view }: { id: SectionId; view: View }): JSX.Element {
  const { findings, causes } = sectionOf(id, groupsIn(view.listing, id));
  const isBehind = findings !== sectionOf(id, groupsIn(view.cards, id)).findings;
  const { anchor, title } = SECTIONS[id];
  return (
    <p class="muted">
      {findings > 0
        ? `${count(findings, "finding")} with ${count(causes, "cause")}`
        : "None is left"}
      {isFiltering(view.filters) ? ", under the filters. " : ". "}
      {isBehind && <a href={`#${anchor}`}>{`Update “${title}” with your answers`}</a>}
    </p>
  );
}
