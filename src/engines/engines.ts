import type { Deadline } from "../browser/deadline.ts";
import type { Frame } from "../browser/frame.ts";
import type { Tab } from "../browser/tab.ts";
import type { EngineId } from "../model/vocabulary.ts";
import { accessLint } from "./accesslint.ts";
import { alfa } from "./alfa.ts";
import { axe } from "./axe.ts";
import type { Engine, Pass } from "./engine.ts";
import { equalAccess } from "./equal-access.ts";
import { type EngineAudit, Job } from "./job.ts";
import { qualWeb } from "./qualweb.ts";

/**
 * In running order. Alfa reads the page first, so that its thread works while the others have the
 * page. QualWeb moves the focus and resizes the window, so it comes last.
 */
const ADAPTERS: [EngineId, () => Engine][] = [
  ["alfa", alfa],
  ["accesslint", accessLint],
  ["axe", axe],
  ["equalaccess", equalAccess],
  ["qualweb", qualWeb],
];

/** No step gets more than this part of the time that is left, so none can starve the next. */
export const STEP_SHARE = 0.5;

/** The engines of one scan. */
export class Engines {
  private readonly engines: [EngineId, Engine][];

  constructor(ids: readonly EngineId[]) {
    this.engines = ADAPTERS.filter(([id]) => ids.includes(id)).map(([id, make]) => [id, make()]);
  }

  get versions(): Partial<Record<EngineId, string>> {
    return Object.fromEntries(this.engines.map(([id, { version }]) => [id, version]));
  }

  /** Never throws: an engine that fails or runs out of time says so in its `run`. */
  async audit(
    page: { tab: Tab; frames: Frame[] },
    ids: readonly EngineId[],
    pass: Pass,
    deadline: Deadline,
  ): Promise<EngineAudit[]> {
    const jobs: Job[] = [];
    for (const [id, engine] of this.engines.filter(([each]) => ids.includes(each))) {
      const job = new Job(id, engine, pass, deadline.share(STEP_SHARE));
      jobs.push(job);
      await job.readPage(page.tab, page.frames);
      // At once, so that the results are safe whatever the next engine does to the page.
      if (!job.worksAway) await job.collect(page.tab, deadline.share(STEP_SHARE));
    }
    for (const job of jobs.filter(({ worksAway }) => worksAway)) {
      await job.collect(page.tab, deadline);
    }
    return jobs.map(({ audit }) => audit);
  }

  async close(): Promise<void> {
    await Promise.all(this.engines.map(([, engine]) => engine.close?.()));
  }
}
