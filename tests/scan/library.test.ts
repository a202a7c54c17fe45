import { existsSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import * as library from "../../src/library/library.main.ts";
import { workspace } from "../support/command.ts";
import { PIXEL, page as sound } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const site = await serve({
  "/": sound(`<label>Name <input></label>
<button onclick="this.insertAdjacentHTML('afterend', '<img src=${PIXEL}>')">Show</button>
<div style="height:2000px"></div>
<p style="color:#999;background:linear-gradient(#fff,#eee)">Faint words</p>
<script>
window.events = [];
for (const type of ["keydown", "resize", "click"]) addEventListener(type, () => events.push(type));
</script>`),
});
afterAll(() => site.close());

test("the package exports three functions", () => {
  expect(Object.keys(library).sort()).toEqual(["auditPage", "scan", "writeReport"]);
});

test("auditPage audits the state that a test has made, and leaves the page as it was", async () => {
  const browser = await chromium.launch({
    executablePath: findChrome(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  try {
    const page = await browser.newPage();
    await page.goto(site.origin);
    await page.getByRole("button").click();
    await page.getByLabel("Name").fill("Typed");
    await page.evaluate(() => scrollTo(0, 40));
    const state = () =>
      page.evaluate(
        "[document.documentElement.outerHTML, document.activeElement.value, scrollY, innerWidth, events.join()]",
      );
    const before = await state();

    const report = await library.auditPage(page);

    expect(await state()).toEqual(before);
    const failed = report.findings.filter(({ outcome }) => outcome === "failed");
    expect(failed.find(({ html }) => html.startsWith("<img"))?.engines).toHaveLength(5);
    expect(failed.find(({ contrast }) => contrast)?.html).toContain("Faint words");
    await page.getByRole("button").click();
    const again = await library.auditPage(page, { engines: [], baseline: report });
    expect(again.findings.filter(({ html }) => html.startsWith("<img"))).toHaveLength(2);
  } finally {
    await browser.close();
  }
});

test("scan gives a report that writeReport writes, and refuses bad options by name", async () => {
  const options = { urls: [site.origin], allowHosts: ["127.0.0.1"], offline: true };
  const report = await library.scan({ ...options, engines: [], checks: [] });
  const { folder } = workspace();
  await library.writeReport(report, folder);

  expect(report.findings.filter(({ contrast }) => contrast)).toHaveLength(1);
  expect(existsSync(join(folder, "report.html"))).toBe(true);
  await expect(library.scan({ ...options, wcag: "3" as never })).rejects.toThrow(/2\.0.*2\.2/);
});
