/** How much a likeness says that a place in the source wrote an element. Scores add up. */
export const EVIDENCE = {
  /** A contradiction: this place cannot have written it. */
  against: Number.NEGATIVE_INFINITY,
  none: 0,
  /** Many elements share it, as they do `type="text"`. */
  weak: 1,
  /** A class, or part of a value. */
  fair: 2,
  /** An id, a name, an address or a text. */
  strong: 3,
} as const;
