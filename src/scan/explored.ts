import type { Ref } from "../browser/dom/refs.page.ts";
import type { LocatedResult } from "../engines/locate-results.ts";
import type { StateAudit } from "../engines/state-audit.ts";
import type { Cap } from "../model/page.ts";

/** What was found after some steps, as plain data. Its refs are the top frame's. */
export interface Explored {
  steps: string[];
  results: ExploredResult[];
  /** Without it, the results are the check's own. */
  reached?: Omit<PartAudit, "results"> & {
    appeared: Ref[];
    /** The elements of the page at rest that showed in the audit. */
    revealed: Ref[];
  };
}

/** The audit of what a control has opened. */
export interface PartAudit {
  results: LocatedResult[];
  /** Something appeared, and every engine finished every rule on it. */
  audited: boolean;
  missed: Missed[];
  caps: Cap[];
}

export interface ExploredResult extends Pick<LocatedResult, "result" | "description"> {
  ref: Ref;
}

/** The elements on which a part of the referee reached no verdict. Undefined if it may be any. */
export interface Missed {
  part: string;
  rules?: readonly string[];
  refs?: Ref[];
}

export function partAuditOf(state: StateAudit): PartAudit {
  const runs = Object.values({ ...state.runs, ...state.refereeRuns });
  const missed = Object.entries(state.examined).flatMap(([part, examinations]) =>
    examinations.map(({ rules, judged, candidates }) => {
      const passed = new Set(judged === "all" ? [] : judged);
      const refs = judged === "all" ? [] : candidates?.filter((ref) => !passed.has(ref));
      return { part, rules, refs };
    }),
  );
  return {
    results: state.results.filter(({ rule }) => rule.scope === "element"),
    audited:
      state.cappedRules.length === 0 &&
      runs.every(({ status, skippedRules = [] }) => status === "ok" && skippedRules.length === 0),
    missed,
    caps: state.caps,
  };
}

export function missedWithRefs(missed: Missed[], replace: (ref: Ref) => Ref): Missed[] {
  return missed.map((each) => ({ ...each, refs: each.refs?.map(replace) }));
}
