import type { Deadline } from "../browser/deadline.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { LocatedResults } from "../engines/locate-results.ts";
import { logged } from "../model/debug-log.ts";
import type { Reuse } from "../model/reuse.ts";
import { needsDeclaration, withDeclarations } from "../referee/declarations/declarations.ts";
import type { LiveResult } from "./live-results.ts";
import type { PageRecord } from "./page-record.ts";
import type { CheckAudit } from "./run-check.ts";
import { type ChooseSample, samplePage } from "./sample/sample-page.ts";
import { reviewImages, takeScreenshots } from "./screenshots.ts";
import { tracingShare } from "./time-shares.ts";

export interface ExtrasOptions {
  /** The patterns that other pages have a screenshot of; null if no screenshots are wanted. */
  patternsShown: ReadonlySet<string> | null;
  /** Without it, no page is sampled. */
  chooseSample?: ChooseSample;
  skipsDeclarations?: boolean;
  /** For the first load of a page, in a scan of several. */
  reuse?: Reuse;
}

/** The work on a page that finds nothing, but helps a person with the findings. */
export class Extras {
  private readonly record: PageRecord;
  private readonly options: ExtrasOptions;

  constructor(record: PageRecord, options: ExtrasOptions) {
    this.record = record;
    this.options = options;
  }

  /** Call it while the page is still in the state that was audited. */
  async traced<Audit extends LocatedResults>(
    audit: Audit,
    { tab }: PageFrames,
    deadline: Deadline,
  ): Promise<Audit> {
    const { skipsDeclarations, reuse } = this.options;
    if (skipsDeclarations || !audit.results.some(needsDeclaration)) return audit;
    const results = await this.record.clock.time("declarations", () =>
      withDeclarations(audit.results, tab, deadline.share(tracingShare(deadline.partLeft)), reuse),
    );
    return { ...audit, results };
  }

  async addScreenshots(
    page: PageFrames,
    results: LiveResult[],
    checks: CheckAudit[],
    deadline: Deadline,
  ): Promise<void> {
    const { record } = this;
    const { patternsShown } = this.options;
    const notes = checks.flatMap(({ images }) => images ?? []);
    const images = reviewImages(results, notes, record);
    if (!patternsShown) return;
    const subjects = { results, images, patternsShown };
    await record.clock.time("screenshots", () => takeScreenshots(page, subjects, record, deadline));
  }

  async addSample(page: PageFrames, checks: CheckAudit[], deadline: Deadline): Promise<void> {
    const { record } = this;
    const { chooseSample: choose, patternsShown } = this.options;
    const tabOrder = checks.find((each) => each.tabOrder)?.tabOrder;
    const sampling = { choose, tabOrder, hasScreens: patternsShown !== null };
    await record.clock
      .time("sample", () => page.tab.within(deadline, () => samplePage(page, record, sampling)))
      .catch(logged("the page could not be sampled"));
  }
}
