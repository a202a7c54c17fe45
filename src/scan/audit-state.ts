import type { Deadline } from "../browser/deadline.ts";
import { lostFrame, type PageFrames } from "../browser/frames/frames.ts";
import type { Engines } from "../engines/engines.ts";
import type { StateAudit } from "../engines/state-audit.ts";
import { debug } from "../model/debug-log.ts";
import type { EngineId, Level } from "../model/vocabulary.ts";

export interface StateOptions {
  engines: Engines;
  /** Which of them to run. */
  engineIds: readonly EngineId[];
  level: Level;
  /** Only the rules whose outcome can depend on colour. */
  colourOnly?: boolean;
}

/**
 * Audits the page as it stands: at rest, dark, under a dialog or with a fix applied. It neither
 * loads the page nor records anything, and it never throws.
 */
export async function auditState(
  page: PageFrames,
  { engines, engineIds, level, colourOnly = false }: StateOptions,
  deadline: Deadline,
): Promise<StateAudit> {
  const audits = await engines.audit(page, engineIds, { level, colourOnly }, deadline);
  for (const { engine, run } of audits) debug(`${engine} took ${run.ms} ms: ${run.status}`);
  return {
    mode: page.tab.mode,
    runs: Object.fromEntries(audits.map(({ engine, run }) => [engine, run])),
    results: audits.flatMap(({ results }) => results),
    cappedRules: audits.flatMap(({ cappedRules }) => cappedRules),
    unauditedFrames: audits.flatMap(({ lostFrames }) => lostFrames.map(lostFrame)),
  };
}
