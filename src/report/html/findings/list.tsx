import type { JSX } from "preact";
import { allGroups, type Section } from "../../listing.ts";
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
  const { id, groups, findings, causes } = section;
  const filtered = isFiltering(view.filters);
  const open = filtered && allGroups(view.listing).length <= FEW;
  const cards = shownOf(groups, id, view).map((group, rank) => (
    <Card
      key={group.anchor}
      group={group}
      view={view}
      open={open}
      pictured={id === "review" && rank < UNFOLDED}
    />
  ));
  return (
    <>
      <p class="muted">{`${count(findings, "finding")} with ${count(causes, "cause")}${filtered ? ", under the filters" : ""}`}</p>
      <Folded
        list={id}
        noun={id === "review" ? "question" : "cause"}
        items={cards}
        total={causes}
        first={id === "failure" || id === "review" ? UNFOLDED : FEW}
      />
    </>
  );
}
