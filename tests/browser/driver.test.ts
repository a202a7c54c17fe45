import { expect, onTestFinished, test } from "vitest";
import { Driver } from "../../src/browser/input/driver.ts";
import { page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";
import { startPool } from "../support/tabs.ts";

const HOUR = 3_600_000;
const CLOCKS = `<input autofocus aria-label="Title"><script>
const seen = {};
const { now } = Date;
const clocks = { captured: now, date: () => +new Date(), performance: () => performance.now() };
document.querySelector("input").addEventListener("input", () => {
  for (const [name, read] of Object.entries(clocks)) {
    const start = read();
    setTimeout(() => (seen[name] = read() - start >= ${HOUR}), ${HOUR});
  }
  setTimeout(() => {
    const start = performance.now();
    seen.event = new Event("x").timeStamp >= start - 1;
    seen.dates = new Date(0).getTime() === 0 && new Date().constructor === Date;
    const draw = (time) => {
      document.title = time;
      if (time - start < 1000) requestAnimationFrame(draw);
      else seen.animation = true;
    };
    requestAnimationFrame(draw);
  }, ${HOUR});
  setTimeout(() => (seen.tooLate = true), ${HOUR * 2});
  fetch("/save", { method: "POST" }).catch(() => {});
});
</script>`;

test("waiting moves every clock with the page's timers, and input sends nothing", async () => {
  const sent: string[] = [];
  const site = await serve({
    "/": page(CLOCKS),
    "/save": (request, response) => response.end(String(sent.push(request.method))),
  });
  onTestFinished(() => site.close());
  const { pool, load } = await startPool();
  await pool.use(async (tab) => {
    const { top } = await load(tab, site.origin);
    const driver = new Driver(tab, [top]);
    await driver.type("a");
    await driver.wait(HOUR);
    expect(await tab.page.evaluate("seen")).toEqual({
      captured: true,
      date: true,
      performance: true,
      event: true,
      dates: true,
      animation: true,
    });
    await expect.poll(() => tab.lockdown.stopped).toMatchObject([{ url: `${site.origin}/save` }]);
  });
  expect(sent).toEqual([]);
});
