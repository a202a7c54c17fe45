import type { Deadline } from "../browser/deadline.ts";
import { forgetRestState } from "../browser/display/rest-state.ts";
import { screenshotInContext } from "../browser/display/screenshot.ts";
import type { Ref } from "../browser/dom/refs.page.ts";
import { elementsScript } from "../browser/frames/elements.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { Explorer } from "../checks/check.ts";
import { type LocatedResult, locateResults } from "../engines/locate-results.ts";
import { debug, logged } from "../model/debug-log.ts";
import { PART_ENGINES } from "../model/vocabulary.ts";
import { withDeclarations } from "../referee/declarations/declarations.ts";
import { auditState, type StateOptions } from "./audit-state.ts";
import type { VisitRecorder } from "./examined/visit-recorder.ts";
import type { PageRecord } from "./page-record.ts";

/** Records the states that a check reaches by operating a page. */
export function explorerFor(
  { tab, top }: PageFrames,
  record: PageRecord,
  visit: VisitRecorder,
  options: StateOptions & { screenshots: boolean; onlySteps?: string[][] },
  deadline: Deadline,
): Explorer {
  const engineIds = options.engineIds.filter((id) => PART_ENGINES.includes(id));
  const pictured = new Set<string>();

  async function keep(results: LocatedResult[], steps: string[]): Promise<void> {
    record.addResults(results, tab.mode, steps);
    if (!options.screenshots) return;
    for (const { description, rule, element, result } of results) {
      const subject = JSON.stringify([
        steps,
        rule.id,
        description.patternLocator,
        result.declaration,
      ]);
      if (result.overruled || pictured.has(subject) || deadline.expired) continue;
      pictured.add(subject);
      const screenshot = await screenshotInContext(element).catch(logged("a screenshot failed"));
      if (screenshot) record.addScreenshot(description.locator, rule.id, screenshot, tab.mode);
    }
  }

  /** Says whether every engine finished every rule. */
  async function audit(steps: string[], appeared: Ref[]): Promise<boolean> {
    // The engines and the referee put focus back as it was at rest, which would close a menu.
    await forgetRestState(top);
    await top.call(elementsScript, "limitTo", appeared);
    await visit.noteOpened();
    const state = await auditState(
      { tab, top, frames: [top] },
      { ...options, engineIds },
      deadline,
    ).finally(() => top.call(elementsScript, "limitTo", []));
    await visit.noteReferee(state, steps);
    const own = state.results.filter(({ rule }) => rule.scope === "element");
    await keep(await withDeclarations(own, tab, deadline), steps);
    record.addCoverage({ caps: state.caps });
    const runs = Object.values({ ...state.runs, ...state.refereeRuns });
    const isWhole = runs.every(
      ({ status, skippedRules = [] }) => status === "ok" && skippedRules.length === 0,
    );
    return isWhole && state.cappedRules.length === 0;
  }

  return {
    only: options.onlySteps,
    async reach(steps, appeared = []) {
      debug(`reached: ${steps.join(", then ")}`);
      const audited = appeared.length > 0 && (await audit(steps, appeared));
      record.addCoverage({ states: [{ steps, viewport: tab.viewport, audited }] });
    },
    async report(steps, results) {
      await keep((await locateResults(top, "quorum", results, options.level)).results, steps);
    },
    leave(control) {
      record.addCoverage({ notOperated: [control] });
    },
  };
}
