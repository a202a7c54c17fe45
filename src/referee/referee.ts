import type { Deadline } from "../browser/deadline.ts";
import { returnToRest } from "../browser/display/rest-state.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { RuleFilter } from "../engines/engine.ts";
import { failedRun } from "../engines/engine-runner.ts";
import { STEP_SHARE } from "../engines/engines.ts";
import { type LocatedResult, locateInFrames } from "../engines/locate-results.ts";
import type { StateAudit } from "../engines/state-audit.ts";
import { debug, debugError } from "../model/debug-log.ts";
import type { RefereeId } from "../model/vocabulary.ts";
import { layout } from "./layout/layout.ts";
import type { Decisions, RefereePart } from "./part.ts";
import { pixels } from "./pixels/pixels.ts";
import { tree } from "./tree/tree.ts";

/** In running order. */
const PARTS: [RefereeId, RefereePart][] = [
  ["dom", layout],
  ["tree", tree],
  ["pixels", pixels],
];

type Refereed = Pick<StateAudit, "results" | "cappedRules" | "refereeRuns" | "caps" | "examined">;

/**
 * Asks Chrome about the engines' results, and about what they cannot see. It returns those results,
 * marked where they are overruled, and its own. If a part fails, the engines' results stand.
 */
export async function referee(
  page: PageFrames,
  fromEngines: LocatedResult[],
  filter: RuleFilter,
  deadline: Deadline,
): Promise<Refereed> {
  const own: Refereed = { results: [], cappedRules: [], refereeRuns: {}, caps: [], examined: {} };
  const reasons = new Map<LocatedResult, string>();
  const harmless = new Set<LocatedResult>();
  for (const [id, part] of PARTS) {
    const started = performance.now();
    const budget = deadline.share(STEP_SHARE);
    const work = async (): Promise<Decisions> => {
      await returnToRest(page.top);
      const results = fromEngines.filter((result) => !reasons.has(result));
      return part({ ...page, ...filter, results, deadline: budget.share(0.8) });
    };
    const outcome = await page.tab
      .within(budget, work)
      .then(async ({ passed = [], results = [], caps = [], ...more }) => {
        const located = await page.tab.within(deadline.share(STEP_SHARE), () =>
          locateInFrames(page.frames, "chrome", results, filter.level),
        );
        for (const [result, reason] of passed) reasons.set(result, reason);
        for (const result of more.harmless ?? []) harmless.add(result);
        own.results = own.results.concat(located.results);
        own.cappedRules.push(...located.cappedRules);
        own.caps.push(...caps);
        own.examined[id] = more.examined ?? [];
        return { status: "ok" as const };
      })
      .catch((error: unknown) => {
        debugError(`the referee (${id}) failed`, error);
        return failedRun(error);
      });
    const run = { ...outcome, ms: Math.round(performance.now() - started) };
    debug(`the referee (${id}) took ${run.ms} ms: ${run.status}`);
    own.refereeRuns[id] = run;
  }
  const marked = fromEngines.map((each) => {
    const overruled = reasons.get(each);
    const marks = {
      ...(overruled && { overruled }),
      ...(harmless.has(each) && { harmless: true }),
    };
    return { ...each, result: { ...each.result, ...marks } };
  });
  return { ...own, results: [...marked, ...own.results] };
}
