import { expect, onTestFinished, test, vi } from "vitest";
import { descendantsOf, HAS_PROC } from "../support/processes.ts";
import { page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";
import { startPool } from "../support/tabs.ts";

test("one tab serves page after page, as long as each keeps to one origin", async () => {
  const { pool, load } = await startPool();
  const other = await serve({ "/": page("<p>Elsewhere.</p>") });
  const site = await serve({
    "/": page("<p>Welcome.</p>"),
    "/framed": page(`<iframe title="Map" src="${other.origin}/"></iframe>`),
  });
  onTestFinished(() => Promise.all([site.close(), other.close()]));
  const tabs = new Set();
  const visit = (path: string) =>
    pool.use(async (tab) => {
      tabs.add(tab);
      await load(tab, site.origin + path);
    });

  for (const path of [...Array(20).fill("/"), "/framed"]) await visit(path);
  expect(tabs.size).toBe(1);
  await visit("/");
  expect(tabs.size).toBe(2);
});

test("a desktop tab has a mouse and a mobile one has none, whichever came before", async () => {
  const { pool, load } = await startPool();
  const site = await serve({ "/": page("<p>Welcome.</p>") });
  onTestFinished(() => site.close());
  const canHover = async (tab) => {
    await load(tab, `${site.origin}/`);
    return tab.page.evaluate(() => matchMedia("(hover: hover) and (pointer: fine)").matches);
  };
  const seen = [];
  for (const viewport of ["desktop", "mobile", "desktop", "mobile"] as const) {
    seen.push(await pool.use(canHover, viewport));
  }
  expect(seen).toEqual([true, false, true, false]);
});

test.runIf(HAS_PROC)(
  "our flag for Chrome's features drops none that Playwright asks for",
  async () => {
    const { pool } = await startPool();
    await pool.start();
    const [theirs, ours] = descendantsOf(process.pid)
      .map(({ command }) => [...command.matchAll(/--enable-features=([^\0 ]*)/g)])
      .filter((flags) => flags.length === 2)
      .flatMap((flags) => flags.map(([, list]) => list.split(",")));
    expect(theirs).not.toHaveLength(0);
    expect(ours).toEqual(expect.arrayContaining(theirs));
  },
);

test.runIf(HAS_PROC)("a frozen browser is given up, and the next page gets a new one", async () => {
  const { pool } = await startPool();
  const first = await pool.start();
  const family = descendantsOf(process.pid).filter(({ command }) =>
    command.includes("--remote-debugging-pipe"),
  );
  for (const { pid } of family) process.kill(pid, "SIGSTOP");

  vi.useFakeTimers({ toFake: ["setTimeout"] });
  const opening = pool.use(async () => "opened").catch((error) => error.message);
  await vi.advanceTimersByTimeAsync(30_000).finally(vi.useRealTimers);
  expect(await opening).toBe("Did not finish in 30 s.");
  for (const { pid } of family) process.kill(pid, "SIGCONT");
  expect(await pool.use(async () => "opened")).toBe("opened");
  expect(await pool.start()).not.toBe(first);
});
