import type { Deadline } from "../browser/deadline.ts";
import { lostFrame, type PageFrames } from "../browser/frames/frames.ts";
import type { Engines } from "../engines/engines.ts";
import type { StateAudit } from "../engines/state-audit.ts";
import { debug } from "../model/debug-log.ts";
import type { EngineId, Level } from "../model/vocabulary.ts";
import { referee } from "../referee/referee.ts";

export interface StateOptions {
  engines: Engines;
  /** Which of them to run. */
  engineIds: readonly EngineId[];
  level: Level;
  /** Only the rules whose outcome can depend on colour. */
  colourOnly?: boolean;
}

/**
 * Runs the engines and then the referee on the page as it stands: at rest, dark, under a dialog,
 * with a menu open or with a fix applied. It neither loads the page nor records anything, and it
 * never throws.
 */
export async function auditState(
  page: PageFrames,
  { engines, engineIds, level, colourOnly = false }: StateOptions,
  deadline: Deadline,
): Promise<StateAudit> {
  const filter = { level, colourOnly };
  const audits = await engines.audit(page, engineIds, filter, deadline);
  for (const { engine, run } of audits) debug(`${engine} took ${run.ms} ms: ${run.status}`);
  const fromEngines = audits.flatMap(({ results }) => results);
  const refereed = await referee(page, fromEngines, filter, deadline);
  return {
    ...refereed,
    mode: page.tab.mode,
    runs: Object.fromEntries(audits.map(({ engine, run }) => [engine, run])),
    cappedRules: [...audits, refereed].flatMap(({ cappedRules }) => cappedRules),
    unauditedFrames: audits.flatMap(({ lostFrames }) => lostFrames.map(lostFrame)),
  };
}
