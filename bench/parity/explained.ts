import type { EngineId } from "../../src/model/vocabulary.ts";

export interface Explanation {
  engine: EngineId;
  rule: string;
  /** The side that alone reports it. */
  only: "ours" | "theirs";
  page: string;
  element: RegExp;
  why: string;
}

/** Differences that are no fault of an adapter. Any other fails the benchmark. */
export const EXPLAINED: Explanation[] = [];
