import { GUESSES } from "./doubts/guesses.ts";
import { OVER_REPORTS } from "./doubts/over-reports.ts";
import type { Remark } from "./entry.ts";

/**
 * A reason to doubt an engine rule's failures; reports show its `why`. It must hold for a kind of
 * case, not for one page. Engines listed together share the blind spot, so do not back each other.
 */
interface Doubt extends Remark {
  /** If no other engine looked, one that `over-reports` stands, and one that `guesses` does not. */
  kind: "over-reports" | "guesses";
}

export const DOUBTS: Doubt[] = [
  ...OVER_REPORTS.map((doubt) => ({ ...doubt, kind: "over-reports" as const })),
  ...GUESSES.map((doubt) => ({ ...doubt, kind: "guesses" as const })),
];
