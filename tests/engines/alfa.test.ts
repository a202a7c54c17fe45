import { expect, onTestFinished, test } from "vitest";
import { alfa } from "../../src/engines/alfa.ts";
import { page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";
import { startPool } from "../support/tabs.ts";

test.each([
  ["is kept while it is small", undefined, 1],
  ["is replaced once it has grown, and its results are kept", 1, 3],
])("Alfa's thread %s", async (_, maxHeapMegabytes, expected) => {
  const site = await serve({ "/": page("<button></button>") });
  const { pool, load } = await startPool();
  const engine = alfa(maxHeapMegabytes);
  let threads = 0;
  const count = () => threads++;
  process.on("worker", count);
  onTestFinished(async () => {
    process.off("worker", count);
    await Promise.all([engine.close(), site.close()]);
  });

  await pool.use(async (tab) => {
    const { top } = await load(tab, site.origin);
    for (let audit = 0; audit < 3; audit++) {
      const pass = { level: "AA", colourOnly: false } as const;
      const { later } = await engine.audit(top, pass, new AbortController().signal);
      expect((await later).results).toContainEqual(expect.objectContaining({ rule: "sia-r12" }));
    }
  });
  expect(threads).toBe(expected);
});
