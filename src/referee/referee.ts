import type { Frame } from "../browser/chrome/frame.ts";
import type { Deadline } from "../browser/deadline.ts";
import { returnToRest } from "../browser/display/rest-state.ts";
import { digest } from "../browser/dom/digest.ts";
import { inEachFrame } from "../browser/frames/each-frame.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { RuleFilter } from "../engines/engine.ts";
import { failedRun } from "../engines/engine-runner.ts";
import { STEP_SHARE } from "../engines/engines.ts";
import { type LocatedResult, locateInFrames } from "../engines/locate-results.ts";
import type { RawResult } from "../engines/output.page.ts";
import type { StateAudit } from "../engines/state-audit.ts";
import { debug, debugError } from "../model/debug-log.ts";
import { groupBy } from "../model/group.ts";
import type { EngineResult } from "../model/scan-result.ts";
import type { RefereeId } from "../model/vocabulary.ts";
import { refereeTestOf } from "../rules/catalog.ts";
import type { Ruling } from "../rules/rulings/ruling.ts";
import { layout } from "./layout/layout.ts";
import { claimsOf, keyOf, type PartOutput, type RefereePart } from "./part.ts";
import { pixels } from "./pixels/pixels.ts";
import { tree } from "./tree/tree.ts";

/** In running order. */
const PARTS: [RefereeId, RefereePart][] = [
  ["dom", layout],
  ["tree", tree],
  ["pixels", pixels],
];

type Refereed = Pick<StateAudit, "results" | "cappedRules" | "refereeRuns" | "caps" | "examined">;
type FrameOutput = PartOutput & { frame: Frame };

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
  let marked = fromEngines;
  for (const [id, part] of PARTS) {
    const started = performance.now();
    const budget = deadline.share(STEP_SHARE);
    const outcome = await page.tab
      .within(budget, () => runPart(part, page, marked, filter, budget.share(0.8)))
      .then(async (outputs) => {
        const results = outputs.flatMap((output) => ownResults(id, output));
        const located = await page.tab.within(deadline.share(STEP_SHARE), () =>
          locateInFrames(page.frames, "chrome", results, filter.level),
        );
        marked = outputs.reduce(withRulings, marked);
        own.results = own.results.concat(located.results);
        own.cappedRules.push(...located.cappedRules);
        own.caps.push(...outputs.flatMap(({ caps = [] }) => caps));
        own.examined[id] = outputs.flatMap(({ examined }) => examined);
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
  return { ...own, results: [...marked, ...own.results] };
}

/** One frame at a time, since frames share the window. */
async function runPart(
  part: RefereePart,
  { top, frames }: PageFrames,
  results: LocatedResult[],
  filter: RuleFilter,
  deadline: Deadline,
): Promise<FrameOutput[]> {
  await returnToRest(top);
  const outputs: FrameOutput[] = [];
  for (const frame of frames) {
    const open = results.filter(
      ({ element, result }) => element.frame === frame && !result.overruled,
    );
    const run = async (): Promise<FrameOutput> => ({
      ...(await part({ ...filter, frame, claims: claimsOf(open), deadline })),
      frame,
    });
    outputs.push(...(await inEachFrame([frame], run)));
  }
  return outputs;
}

/** Their outcome is final for that element and rule. */
function ownResults(
  id: RefereeId,
  { frame, rulings }: FrameOutput,
): (RawResult & { frame: Frame })[] {
  return rulings.flatMap(({ rule, ref, ruling }) => {
    if (!ruling?.outcome || ruling.outcome === "passed") return [];
    const { outcome, message, contrast } = ruling;
    const test = refereeTestOf(id, rule) ?? rule;
    return { frame, ref, rule: test, outcome, message, contrast, ...marksOf(ruling, frame) };
  });
}

function withRulings(results: LocatedResult[], { frame, rulings }: FrameOutput): LocatedResult[] {
  const byKey = groupBy(rulings, ({ rule, ref }) => keyOf(rule, ref));
  return results.map((each) => {
    if (each.element.frame !== frame) return each;
    const found = byKey.get(keyOf(each.rule.id, each.element.ref));
    // The referee's own failure says nothing of what else the engines found on that element.
    const ruling = found?.find(({ ruling }) => ruling && ruling.outcome !== "failed")?.ruling;
    return ruling ? { ...each, result: { ...each.result, ...marksOf(ruling, frame) } } : each;
  });
}

function marksOf(
  { outcome, message, harmless, sameQuestion }: Ruling,
  { owner }: Frame,
): Pick<EngineResult, "overruled" | "harmless" | "sameQuestion"> {
  const place = owner?.place.locator ?? "";
  return {
    ...(outcome === "passed" && { overruled: message }),
    ...(harmless && { harmless }),
    ...(sameQuestion !== undefined && { sameQuestion: digest(`${place}\n${sameQuestion}`) }),
  };
}
