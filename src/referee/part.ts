import type { Frame } from "../browser/chrome/frame.ts";
import type { Deadline } from "../browser/deadline.ts";
import { inEachFrame } from "../browser/frames/each-frame.ts";
import type { Examination } from "../browser/frames/examination.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { RuleFilter } from "../engines/engine.ts";
import type { LocatedResult } from "../engines/locate-results.ts";
import type { RawResult } from "../engines/output.page.ts";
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
  /** Results about invalid ARIA that changes nothing in the accessibility tree. */
  harmless?: LocatedResult[];
  /** Without this, none of its own results is ever fixed or new. */
  examined?: Examination[];
  caps?: Cap[];
}

export type FrameDecisions = Omit<Decisions, "results"> & { results?: RawResult[] };

/** It must leave the page as it found it, and its own results must not depend on the engines'. */
export type RefereePart = (input: RefereeInput) => Promise<Decisions>;

/** Decides one frame at a time, since frames share the window, and joins the decisions. */
export async function inEveryFrame(
  input: RefereeInput,
  decide: (frame: Frame, results: LocatedResult[]) => Promise<FrameDecisions>,
): Promise<Decisions> {
  const all: Decisions[] = [];
  for (const frame of input.frames) {
    const own = input.results.filter(({ element }) => element.frame === frame);
    for (const { results = [], ...rest } of await inEachFrame([frame], () => decide(frame, own))) {
      all.push({ ...rest, results: results.map((result) => ({ ...result, frame })) });
    }
  }
  return {
    passed: new Map(all.flatMap(({ passed = [] }) => [...passed])),
    results: all.flatMap(({ results = [] }) => results),
    harmless: all.flatMap(({ harmless = [] }) => harmless),
    examined: all.flatMap(({ examined = [] }) => examined),
    caps: all.flatMap(({ caps = [] }) => caps),
  };
}

/** The results for which there is a reason to pass them. */
export function passedAmong(
  results: LocatedResult[],
  reasonFor: (result: LocatedResult, index: number) => string | null | undefined,
): Map<LocatedResult, string> {
  return new Map(
    results.flatMap((result, index) => {
      const reason = reasonFor(result, index);
      return reason ? [[result, reason] as const] : [];
    }),
  );
}
