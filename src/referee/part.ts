import type { Frame } from "../browser/chrome/frame.ts";
import type { Deadline } from "../browser/deadline.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { RuleFilter } from "../engines/engine.ts";
import type { LocatedResult } from "../engines/locate-results.ts";
import type { RawResult } from "../engines/output.ts";
import type { Cap } from "../model/page.ts";

/** One state of a page, with what the engines said about it. */
export interface RefereeInput extends PageFrames, RuleFilter {
  results: LocatedResult[];
  /** Stop before this, and report a cap. Past it the part is stopped, and its decisions are lost. */
  deadline: Deadline;
}

export interface Decisions {
  /** The engines' results that Chrome shows to pass, each with a sentence that says how. */
  passed?: Map<LocatedResult, string>;
  /** The part's own results. Their outcome is final for that element and rule. */
  results?: (RawResult & { frame: Frame })[];
  caps?: Cap[];
}

/** It must leave the page as it found it, and its own results must not depend on the engines'. */
export type RefereePart = (input: RefereeInput) => Promise<Decisions>;
