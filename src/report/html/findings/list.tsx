import type { JSX } from "preact";
import type { Section } from "../../listing.ts";
import { count, number } from "../../wording.ts";
import { Card } from "./card.tsx";

interface ListProps {
  section: Section;
  /** Whether every card starts open, as when a search leaves only a few. */
  open?: boolean;
}

/** Cards fold after the most urgent failures, so that the list can be skimmed. */
const UNFOLDED = 10;

/** A section's cards. The page's markup and the script's filtered view both come from here. */
export function FindingList({
  section,

  open = false,
}: ListProps): JSX.Element {
  const { groups } = section;
  const rest = section.patterns - groups.length;
  if (section.findings === 0) return <p class="card">Nothing here matches the filters.</p>;
  return (
    <>
      <p class="muted">{`${count(section.findings, "finding")} in ${count(section.patterns, "pattern")}`}</p>
      {groups.map((group, rank) => (
        <Card
          key={group.anchor}
          group={group}
          open={open}
          folded={section.id !== "failure" || rank >= UNFOLDED}
        />
      ))}
      {rest > 0 && (
        <p class="more">
          {`Showing ${number(groups.length)} of ${count(section.patterns, "pattern")}. `}
          <button type="button" data-more={section.id}>
            Show more patterns
          </button>
        </p>
      )}
    </>
  );
}
