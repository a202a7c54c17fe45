import type { Deadline } from "../browser/deadline.ts";
import { forgetRestState } from "../browser/display/rest-state.ts";
import type { Ref } from "../browser/dom/refs.page.ts";
import { elementsScript } from "../browser/frames/elements.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { Explorer } from "../checks/check.ts";
import { type LocatedResult, locateResults } from "../engines/locate-results.ts";
import { debug } from "../model/debug-log.ts";
import type { Reuse } from "../model/reuse.ts";
import { PART_ENGINES } from "../model/vocabulary.ts";
import { withDeclarations } from "../referee/declarations/declarations.ts";
import { auditState, type StateOptions } from "./audit-state.ts";
import type { VisitRecorder } from "./examined/visit-recorder.ts";
import { type Explored, type PartAudit, partAuditOf } from "./explored.ts";
import type { PageRecord } from "./page-record.ts";
import { sharedAudit } from "./reuse/shared-audits.ts";
import { SharedProbes } from "./reuse/shared-probes.ts";
import { takeScreenshotsInState } from "./screenshots.ts";
import { picturesShare } from "./time-shares.ts";

interface ExplorerOptions extends StateOptions {
  patternsShown: ReadonlySet<string> | null;
  onlySteps?: string[][];
  skipsDeclarations?: boolean;
  reuse?: Reuse;
}

const NOTHING_APPEARED = { appeared: [], audited: false, revealed: [], missed: [], caps: [] };

/** Records the states that a check reaches by operating a page. */
export function explorerFor(
  page: PageFrames,
  record: PageRecord,
  visit: VisitRecorder,
  options: ExplorerOptions,
  deadline: Deadline,
): Explorer {
  const { tab, top } = page;
  const { patternsShown, reuse } = options;
  const engineIds = options.engineIds.filter((id) => PART_ENGINES.includes(id));
  const shared = reuse && new SharedProbes(top, reuse, add);

  async function add({ steps, results, reached }: Explored): Promise<void> {
    record.addResults(results, tab.mode, steps);
    if (!reached) return;
    const { audited, revealed, missed, caps } = reached;
    await visit.noteOpened(steps, revealed, missed);
    record.addCoverage({ caps, states: [{ steps, viewport: tab.viewport, audited }] });
  }

  async function keep(
    steps: string[],
    found: LocatedResult[],
    reached?: Explored["reached"],
  ): Promise<void> {
    const results = found.map(({ element: { ref }, result, description }) => {
      return { ref, result, description };
    });
    await add({ steps, results, reached });
    await shared?.note({ steps, results, reached });
    if (!patternsShown) return;
    const subjects = { results: found, steps, patternsShown };
    await takeScreenshotsInState(
      page,
      subjects,
      record,
      deadline.share(picturesShare(deadline.partLeft, true)),
    );
  }

  async function audit(steps: string[], appeared: Ref[]): Promise<void> {
    // The engines and the referee put focus back as it was at rest, which would close a menu.
    await forgetRestState(top);
    await top.call(elementsScript, "limitTo", appeared);
    const revealed = await visit.revealed();
    const run = async (): Promise<PartAudit> =>
      partAuditOf(
        await auditState({ ...page, frames: [top] }, { ...options, engineIds }, deadline),
      );
    const about = { control: steps.join(", then "), key: engineIds.join() };
    const { results, ...rest } = await (reuse
      ? sharedAudit(top, reuse, about, run)
      : run()
    ).finally(() => top.call(elementsScript, "limitTo", []));
    const traced = options.skipsDeclarations
      ? results
      : await withDeclarations(results, tab, deadline, reuse);
    await keep(steps, traced, { ...rest, appeared, revealed });
  }

  return {
    only: options.onlySteps,
    once: (control, probe) => (shared ? shared.once(control, probe) : probe()),
    reach(steps, appeared = []) {
      debug(`reached: ${steps.join(", then ")}`);
      return appeared.length > 0 ? audit(steps, appeared) : keep(steps, [], NOTHING_APPEARED);
    },
    async report(steps, results) {
      if (results.length === 0) return;
      await keep(steps, (await locateResults(top, "quorum", results, options.level)).results);
    },
    leave(control) {
      record.addCoverage({ notOperated: [control] });
    },
  };
}
