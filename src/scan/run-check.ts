import type { Deadline } from "../browser/deadline.ts";
import { returnToRest } from "../browser/display/rest-state.ts";
import type { Check, CheckedPage, CheckOutput, ElementResult } from "../checks/check.ts";
import { failedRun } from "../engines/engine-runner.ts";
import {
  capEachRule,
  type LocatedResults,
  locateInFrames,
  resultOf,
} from "../engines/locate-results.ts";
import { debug, debugError } from "../model/debug-log.ts";
import type { CheckRun } from "../model/page.ts";
import type { EngineResult, Mode, Place } from "../model/scan-result.ts";
import { CHECK_SOURCES, type CheckId, type Level, type SourceId } from "../model/vocabulary.ts";
import { ruleFor } from "../rules/catalog.ts";
import { isFinding } from "../rules/define-rule.ts";

interface Located
  extends LocatedResults<ElementResult>,
    Pick<CheckOutput, "images" | "caps" | "outline" | "tabOrder" | "formMessages" | "examined"> {
  sourceResults: { place: Place; result: EngineResult }[];
}

/** What one check found on one page. */
export interface CheckAudit extends Located {
  id: CheckId;
  run: CheckRun;
  mode: Mode;
}

/** Runs a check, and ties its results to elements. It records nothing, and never throws. */
export async function runCheck(
  [id, check]: [CheckId, Check],
  page: Omit<CheckedPage, "deadline">,
  level: Level,
  deadline: Deadline,
): Promise<CheckAudit> {
  const started = performance.now();
  const { mode } = page.tab;
  let found: Located = { results: [], sourceResults: [], cappedRules: [] };
  const work = async (): Promise<Omit<CheckRun, "ms">> => {
    if (!check.inBackground) await returnToRest(page.top);
    // A margin, so that a check that uses all its time can still return what it found.
    const output = await check.run({ ...page, deadline: deadline.share(0.8) });
    if (output.unavailable) return { status: "unavailable", error: output.unavailable };
    found = await locate(output, page, CHECK_SOURCES[id], level);
    return { status: "ok" };
  };
  const working = check.inBackground ? deadline.race(work()) : page.tab.within(deadline, work);
  const outcome = await working.catch((error: unknown) => {
    debugError(`the ${id} check failed`, error);
    return failedRun(error);
  });
  const run = { ...outcome, ms: Math.round(performance.now() - started) };
  debug(`the ${id} check took ${run.ms} ms: ${run.status}`);
  return { ...found, id, run, mode };
}

async function locate(
  {
    verdicts = [],
    results = [],
    sourceResults = [],
    images,
    caps,
    outline,
    tabOrder,
    formMessages,
    examined,
  }: CheckOutput,
  { frames }: Pick<CheckedPage, "frames">,
  source: SourceId,
  level: Level,
): Promise<Located> {
  const overruling = verdicts
    .filter(({ outcome, message }) => outcome === "passed" && message)
    .map((each) => ({ ...each, outcome: "cantTell" as const, overruled: each.message }));
  const found = [...verdicts.filter(isFinding), ...overruling, ...results];
  const inFrames = await locateInFrames<ElementResult>(frames, source, found, level);
  const placed = sourceResults.map(({ place, ...raw }) => {
    const result = resultOf(source, raw);
    return { place, result, rule: ruleFor(result) };
  });
  const inSource = capEachRule(placed, ({ place }) => place.locator);
  return {
    results: inFrames.results,
    sourceResults: inSource.kept,
    cappedRules: [...inFrames.cappedRules, ...inSource.cappedRules],
    images,
    caps,
    outline,
    tabOrder,
    formMessages,
    examined,
  };
}
