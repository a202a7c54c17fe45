import { onTestFinished } from "vitest";
import type { Tab } from "../../src/browser/chrome/tab.ts";
import { TabPool } from "../../src/browser/chrome/tab-pool.ts";
import { Deadline } from "../../src/browser/deadline.ts";
import { loadPage } from "../../src/browser/load/load-page.ts";
import { startGuard } from "../../src/net/guard.ts";

/** A browser that reaches only loopback, and closes with the test. */
export async function startPool() {
  const guard = await startGuard({ allowHosts: ["127.0.0.1"], offline: true });
  const pool = new TabPool(guard.proxyUrl);
  onTestFinished(async () => {
    await pool.close();
    await guard.close();
  });
  const load = (tab: Tab, url: string) =>
    loadPage(tab, url, {
      guard,
      deadline: new Deadline(30_000),
      waitFor: null,
      extraWaitSeconds: 0,
    });
  return { pool, load };
}
