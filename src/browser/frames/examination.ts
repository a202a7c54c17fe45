import type { Frame } from "../chrome/frame.ts";
import type { Ref } from "../dom/refs.page.ts";

/**
 * Says which elements some rules examined. History calls a finding fixed or new on this evidence
 * alone: a rule that no examination names has examined nothing. Those of one run add up.
 */
export interface Examination {
  frame: Frame;
  /** Catalog ids. Leave it out for every rule of the check, or of the referee's part. */
  rules?: readonly string[];
  /**
   * The elements on which the rules reached a verdict, so that a failure would have been reported.
   * Not one that a cap, a time limit, a stopped request or an early return left undecided.
   * `all` is everything that the frame shows.
   */
  judged: readonly Ref[] | "all";
  /**
   * Every element that the rules apply to, before any cap. All else that the frame shows then passes,
   * as an element does that has lost its click handler. Leave it out if the search was cut short.
   */
  candidates?: readonly Ref[];
  /**
   * For rules that report on what a control led to, such as a dialog or an error message: the steps
   * that their results would have. The examination then holds for that state alone.
   */
  steps?: string[];
}

/** For rules that read a whole frame, and leave nothing out. */
export function wholeFrame(frame: Frame, rules?: readonly string[]): Examination {
  return { frame, rules, judged: "all" };
}
