import type { Deadline } from "../browser/deadline.ts";
import type { Check, CheckedPage } from "../checks/check.ts";
import type { Engines } from "../engines/engines.ts";
import { findingsOf, type Tool } from "../fixes/findings.ts";
import type { Audit } from "../fixes/verify.ts";
import type { CheckRun } from "../model/page.ts";
import { type CheckId, type Level, READING_CHECKS, REFEREE_IDS } from "../model/vocabulary.ts";
import { toolOf } from "../rules/catalog.ts";
import { auditState } from "./audit-state.ts";
import { liveResults } from "./live-results.ts";
import { type CheckAudit, runCheck } from "./run-check.ts";

/** An audit before any change and one trial, where no engine may take over half of what is left. */
const AUDITS_NEEDED = 3;

export type KeyboardUse = "never" | "alone" | "too";

export interface ReauditTools {
  /** Whether a trial runs the keyboard check. By default, never. */
  keyboard?: KeyboardUse;
  engines: Engines;
  checks: Map<CheckId, Check>;
  level: Level;
  /** How each engine and check fared in the page's own audit. */
  runs: Partial<Record<Tool, CheckRun>>;
}

/** Makes the function with which trials of fixes audit the page again. */
export function reaudit(
  page: Omit<CheckedPage, "deadline">,
  given: ReauditTools,
  reporters: Tool[],
  deadline: Deadline,
): Audit {
  const { engines, checks, level } = given;
  const usable = usableTools(given, reporters, deadline);
  return async ({ colourOnly, tools = usable }) => {
    const engineIds = engines.ids.filter((id) => tools.includes(id));
    const state =
      given.keyboard === "alone"
        ? undefined
        : await auditState(page, { engines, engineIds, level, colourOnly }, deadline);
    const checked: CheckAudit[] = [];
    for (const entry of checks) {
      if (tools.includes(entry[0])) checked.push(await runCheck(entry, page, level, deadline));
    }
    const runs = {
      ...state?.runs,
      ...state?.refereeRuns,
      ...Object.fromEntries(checked.map(({ id, run }) => [id, run])),
    };
    const finished = tools.filter((id) => (runs as ReauditTools["runs"])[id]?.status === "ok");
    const audits = state ? [state, ...checked] : checked;
    const results = liveResults(audits).filter(({ result }) => finished.includes(toolOf(result)));
    return {
      findings: findingsOf(results),
      finished,
      gaps: [
        ...engineIds.flatMap(
          (id) => state?.runs[id]?.skippedRules?.map((rule) => `${id} ${rule}`) ?? [],
        ),
        ...(state?.unauditedFrames.flatMap(({ paths }) => paths) ?? []),
      ],
      capped: audits.some(({ cappedRules }) => cappedRules.length > 0),
    };
  };
}

/** All that finished the first time, since any may object to a fix. If time is short, only its reporters. */
function usableTools(
  { engines, runs, keyboard = "never" }: ReauditTools,
  reporters: Tool[],
  deadline: Deadline,
): Tool[] {
  const forKeys: Tool[] =
    keyboard !== "never" && runs.keyboard?.status === "ok" ? ["keyboard"] : [];
  if (keyboard === "alone") return forKeys;
  const finished = engines.ids.filter((id) => runs[id]?.status === "ok");
  const ms = finished.reduce((sum, id) => sum + (runs[id]?.ms ?? 0), 0);
  const hasTime = ms * AUDITS_NEEDED < deadline.remaining;
  return [
    ...finished.filter((id) => hasTime || reporters.includes(id)),
    ...[...REFEREE_IDS, ...READING_CHECKS].filter((id) => runs[id]?.status === "ok"),
    ...forKeys,
  ];
}
