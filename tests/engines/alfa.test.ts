import { expect, onTestFinished, test } from "vitest";
import { Deadline } from "../../src/browser/deadline.ts";
import { loadPage } from "../../src/browser/load.ts";
import { TabPool } from "../../src/browser/tab-pool.ts";
import { alfa } from "../../src/engines/alfa.ts";
import { startGuard } from "../../src/net/guard.ts";
import { page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

test.each([
  ["is kept while it is small", undefined, 1],
  ["is replaced once it has grown, and its results are kept", 1, 3],
])("Alfa's thread %s", async (_, wornMegabytes, expected) => {
  const site = await serve({ "/": page("<button></button>") });
  const guard = await startGuard({ allowHosts: ["127.0.0.1"], offline: true });
  const pool = new TabPool(guard.proxyUrl);
  const engine = alfa(wornMegabytes);
  let threads = 0;
  const count = () => threads++;
  process.on("worker", count);
  onTestFinished(async () => {
    process.off("worker", count);
    await Promise.all([engine.close(), pool.close(), guard.close(), site.close()]);
  });

  await pool.use(async (tab) => {
    const options = { guard, deadline: new Deadline(30_000), waitFor: null, extraWaitSeconds: 0 };
    const { top } = await loadPage(tab, site.origin, options);
    for (let audit = 0; audit < 3; audit++) {
      const pass = { level: "AA", colourOnly: false } as const;
      const { later } = await engine.audit(top, pass, new AbortController().signal);
      expect((await later).results).toContainEqual(expect.objectContaining({ rule: "sia-r12" }));
    }
  });
  expect(threads).toBe(expected);
});
