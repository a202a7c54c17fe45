import type { Ref } from "../../browser/dom/refs.page.ts";
import { groupBy } from "../../model/group.ts";

/** On a page with fewer kinds than this, twins get a turn of their own. */
const FEW_CONTROLS = 6;

export type ControlKind =
  "press" | "choice" | "form" | "hover" | "field" | "paste" | "pointer-down";

/** Something to operate. */
export interface Control {
  ref: Ref;
  kind: ControlKind;
  /** The same for controls that should do the same sort of thing, such as open a dialog. */
  family: string;
  /** Within a family, the same for twins: controls with the same markup, place and listeners. */
  likeness: string;
  /** Nothing shows that it does anything. */
  isGuess: boolean;
}

/**
 * Sets of twins, in the order in which to operate them. Every family has a turn before any has a
 * second, so a cap costs no whole family. Within a family, the largest set tells the most.
 */
export function plan(controls: Control[]): [Control, ...Control[]][] {
  const families = [...groupBy(controls, ({ family }) => family).values()];
  const turns = families.flatMap((family) =>
    [...groupBy(family, ({ likeness }) => likeness).values()]
      .sort((a, b) => b.length - a.length)
      .map((twins, round) => ({
        twins,
        round,
      })),
  );
  const sets = turns
    .sort((a, b) => Number(a.twins[0].isGuess) - Number(b.twins[0].isGuess) || a.round - b.round)
    .map(({ twins }) => twins);
  for (const twins of [...sets]) {
    const room = twins[0].kind === "hover" ? 0 : Math.max(0, FEW_CONTROLS - sets.length);
    for (const spare of twins.splice(1, room)) sets.push([spare]);
  }
  return sets;
}
