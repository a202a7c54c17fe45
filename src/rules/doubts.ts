import type { Tests } from "./entry.ts";

interface Doubt {
  /**
   * `over-reports`: mostly right, so its failure stands if no other engine looked.
   * `guesses`: what it sees does not prove a failure, so it never stands alone.
   */
  kind: "over-reports" | "guesses";
  /** The kind of case that it gets wrong. Reports show this sentence. */
  why: string;
  tests: Tests;
}

export const DOUBTS: Doubt[] = [
  {
    kind: "over-reports",
    why: "Its rule asks every SVG for a name, though one without a role may be decoration.",
    tests: { equalaccess: ["svg_graphics_labelled"] },
  },
];
