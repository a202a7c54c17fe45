import type { Examination } from "../browser/frames/examination.ts";
import type { UnauditedFrame } from "../browser/frames/frames.ts";
import type { Cap, EngineRun } from "../model/page.ts";
import type { Mode } from "../model/scan-result.ts";
import type { EngineId, RefereeId } from "../model/vocabulary.ts";
import type { LocatedResults } from "./locate-results.ts";

/** What the audit of one state of a page found. Its results still lead to live elements. */
export interface StateAudit extends LocatedResults {
  mode: Mode;
  runs: Partial<Record<EngineId, EngineRun>>;
  refereeRuns: Partial<Record<RefereeId, EngineRun>>;
  examined: Partial<Record<RefereeId, Examination[]>>;
  caps: Cap[];
  unauditedFrames: UnauditedFrame[];
}
