import { TabPool } from "../../src/browser/chrome/tab-pool.ts";
import { Deadline } from "../../src/browser/deadline.ts";
import { returnToRest } from "../../src/browser/display/rest-state.ts";
import { describeElements } from "../../src/browser/frames/elements.ts";
import { Frames } from "../../src/browser/frames/frames.ts";
import { loadPage } from "../../src/browser/load/load-page.ts";
import type { Engine, RuleFilter } from "../../src/engines/engine.ts";
import type { Guard } from "../../src/net/guard.ts";
import { type Failure, positionsOf, type Runner } from "./runner.ts";

const PAGE_MS = 300_000;

/** Our adapter, on a page loaded as a scan loads it, with nothing merged or weighed. */
export function ours(engine: Engine, pass: RuleFilter, guard: Guard): Runner {
  const pool = new TabPool(guard.proxyUrl);
  const audit = (url: string): Promise<Failure[]> =>
    pool.use(async (tab) => {
      const deadline = new Deadline(PAGE_MS);
      const options = { guard, deadline, waitFor: null, extraWaitSeconds: 0 };
      const { top } = await loadPage(tab, url, options);
      await new Frames(top, []).list(deadline);
      await returnToRest(top);
      const reply = await deadline.race(engine.audit(top, pass, AbortSignal.timeout(PAGE_MS)));
      const { results, skippedRules } = "later" in reply ? await reply.later : reply;
      if (skippedRules.length > 0) throw new Error(`Rules threw on ${url}: ${skippedRules}.`);

      const failed = results.filter(({ outcome }) => outcome === "failed");
      const places = await describeElements(top, [...new Set(failed.map(({ ref }) => ref))]);
      const named = failed.map(({ rule, ref }) => ({
        rule,
        element: places.get(ref)?.xpath ?? "//gone",
      }));
      const { result, exceptionDetails } = await tab.send("Runtime.evaluate", {
        expression: `(${positionsOf})(${JSON.stringify(named)})`,
        returnByValue: true,
      });
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    });
  return { audit, close: () => pool.close() };
}
