import type { Deadline } from "../browser/deadline.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { EngineId } from "../model/vocabulary.ts";
import { accessLint } from "./accesslint.ts";
import { alfa } from "./alfa.ts";
import { axe } from "./axe.ts";
import type { Engine, RuleFilter } from "./engine.ts";
import { type EngineAudit, EngineRunner } from "./engine-runner.ts";
import { equalAccess } from "./equal-access.ts";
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

/** No step gets more than this part of the time that is left, so the next always has some. */
export const STEP_SHARE = 0.5;

/** The engines of one scan. */
export class Engines {
  readonly ids: readonly EngineId[];
  private readonly engines: [EngineId, Engine][];

  constructor(ids: readonly EngineId[]) {
    this.ids = ids;
    this.engines = ADAPTERS.filter(([id]) => ids.includes(id)).map(([id, make]) => [id, make()]);
  }

  get versions(): Partial<Record<EngineId, string>> {
    return Object.fromEntries(this.engines.map(([id, { version }]) => [id, version]));
  }

  /** Never throws: an engine that fails or runs out of time says so in its `run`. */
  async audit(
    page: PageFrames,
    ids: readonly EngineId[],
    pass: RuleFilter,
    deadline: Deadline,
  ): Promise<EngineAudit[]> {
    const runners: EngineRunner[] = [];
    for (const [id, engine] of this.engines.filter(([each]) => ids.includes(each))) {
      const runner = new EngineRunner(id, engine, pass, deadline.share(STEP_SHARE));
      runners.push(runner);
      await runner.readPage(page.tab, page.frames);
      // At once, so that the results are safe whatever the next engine does to the page.
      if (!runner.worksInThread) await runner.collect(page.tab, deadline.share(STEP_SHARE));
    }
    for (const runner of runners.filter(({ worksInThread }) => worksInThread)) {
      await runner.collect(page.tab, deadline);
    }
    return runners.map(({ audit }) => audit);
  }

  async close(): Promise<void> {
    await Promise.all(this.engines.map(([, engine]) => engine.close?.()));
  }
}
