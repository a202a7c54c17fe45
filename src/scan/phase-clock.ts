import { timed } from "../model/debug-log.ts";
import type { Page } from "../model/page.ts";

type Phases = NonNullable<Page["phases"]>;
type Phase = Exclude<keyof Phases, "other">;

const LOG_NAMES: Record<Phase, string> = {
  load: "loading",
  declarations: "tracing declarations",
  fixes: "trying fixes",
  screenshots: "screenshots",
  sample: "the sample",
};

/** Accounts for all of a page's time that no engine, referee or check has in its own `ms`. */
export class PhaseClock {
  private readonly started = performance.now();
  private readonly spent = new Map<Phase | undefined, number>();

  time<T>(phase: Phase, work: () => Promise<T>, logName = LOG_NAMES[phase]): Promise<T> {
    return this.add(phase, () => timed(logName, work));
  }

  /** For work that reports its own time. */
  leaveOut<T>(work: () => Promise<T>): Promise<T> {
    return this.add(undefined, work);
  }

  get phases(): Phases {
    const phases: Phases = {};
    let other = performance.now() - this.started;
    for (const [phase, ms] of this.spent) {
      if (phase) phases[phase] = { ms: Math.round(ms) };
      other -= ms;
    }
    return { ...phases, other: { ms: Math.max(0, Math.round(other)) } };
  }

  private async add<T>(phase: Phase | undefined, work: () => Promise<T>): Promise<T> {
    const started = performance.now();
    try {
      return await work();
    } finally {
      this.spent.set(phase, (this.spent.get(phase) ?? 0) + performance.now() - started);
    }
  }
}
