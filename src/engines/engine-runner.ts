import type { Frame } from "../browser/chrome/frame.ts";
import type { Tab } from "../browser/chrome/tab.ts";
import { type Deadline, TimeoutError } from "../browser/deadline.ts";
import { returnToRest } from "../browser/display/rest-state.ts";
import { debugError } from "../model/debug-log.ts";
import { messageOf } from "../model/errors.ts";
import type { EngineRun } from "../model/page.ts";
import type { EngineId } from "../model/vocabulary.ts";
import { rulesTestedBy } from "../rules/catalog.ts";
import type { Engine, RuleFilter } from "./engine.ts";
import { type LocatedResults, locateResults } from "./locate-results.ts";
import type { EngineOutput } from "./output.page.ts";

export interface EngineAudit extends LocatedResults {
  engine: EngineId;
  run: EngineRun;
  /** Frames that it could not audit, as when an advert replaces itself. */
  lostFrames: Frame[];
}

interface Reading {
  frame: Frame;
  output: EngineOutput | Promise<EngineOutput | undefined>;
}

/** One engine's pass over one page. A failure goes into `audit.run`; nothing here throws. */
export class EngineRunner {
  readonly audit: EngineAudit;
  private readonly engine: Engine;
  private readonly pass: RuleFilter;
  private readonly budget: Deadline;
  private readonly started = performance.now();
  private readonly stop = new AbortController();
  private readonly readings: Reading[] = [];

  constructor(id: EngineId, engine: Engine, pass: RuleFilter, budget: Deadline) {
    this.engine = engine;
    this.pass = pass;
    this.budget = budget;
    const run: EngineRun = { status: "ok", ms: 0 };
    this.audit = { engine: id, run, results: [], cappedRules: [], lostFrames: [] };
  }

  get worksInThread(): boolean {
    return this.readings.some(({ output }) => output instanceof Promise);
  }

  /** The part that needs the page to itself. */
  async readPage(tab: Tab, frames: Frame[]): Promise<void> {
    await tab
      .within(this.budget, async () => {
        for (const frame of frames) {
          if (this.stop.signal.aborted) return;
          await this.readFrame(frame).catch((error: unknown) => {
            // Stopping an overdue script makes it throw, but that is a timeout.
            if (this.budget.expired) throw error;
            this.fail(error, frame);
          });
        }
      })
      .catch((error: unknown) => this.fail(error));
    this.clock();
  }

  /** Waits for the output, and ties it to the page's elements. */
  async collect(tab: Tab, deadline: Deadline): Promise<void> {
    for (const { frame, output } of this.readings) {
      const done = await output;
      if (!done) continue;
      await tab
        .within(deadline, () => this.place(frame, done))
        .catch((error: unknown) => this.fail(error, frame));
    }
  }

  private async readFrame(frame: Frame): Promise<void> {
    await returnToRest(frame);
    const reply = await this.engine.audit(frame, this.pass, this.stop.signal);
    if (!("later" in reply)) {
      this.readings.push({ frame, output: reply });
      return;
    }
    const output = this.budget
      .race(reply.later)
      .catch((error: unknown) => this.fail(error, frame))
      .finally(() => this.clock());
    this.readings.push({ frame, output });
  }

  private async place(
    frame: Frame,
    { results, skippedRules, reason, errors = [] }: EngineOutput,
  ): Promise<void> {
    const { audit } = this;
    for (const error of errors) debugError(`${audit.engine} skipped a rule`, error);
    const found = await locateResults(frame, audit.engine, results, this.pass.level);
    audit.results = audit.results.concat(found.results);
    audit.cappedRules.push(...found.cappedRules);
    const skipped = skippedRules.flatMap((rule) => rulesTestedBy(audit.engine, rule));
    if (skipped.length === 0) return;
    if (reason) audit.run.error ??= reason;
    audit.run.skippedRules = [...(audit.run.skippedRules ?? []), ...skipped.map(({ id }) => id)];
  }

  private fail(error: unknown, frame?: Frame): undefined {
    if (this.stop.signal.aborted) return;
    debugError(`${this.audit.engine} failed`, error);
    if (frame?.owner && !(error instanceof TimeoutError)) {
      this.audit.lostFrames.push(frame);
      return;
    }
    Object.assign(this.audit.run, failedRun(error));
    this.stop.abort();
  }

  private clock(): void {
    this.audit.run.ms = Math.round(performance.now() - this.started);
  }
}

export function failedRun(error: unknown): Pick<EngineRun, "status" | "error"> {
  const status = error instanceof TimeoutError ? "timeout" : "error";
  return { status, error: messageOf(error).slice(0, 300) };
}
