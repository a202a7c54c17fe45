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
  "/drawer": sound(`<img id="behind" src="${PIXEL}" width="40" height="40">
<p id="sound" style="color:#666">Words that pass, unless they are dimmed</p><p id="faint" style="color:#aaa">Faint words</p>`).replace(
    "</main>",
    `</main><div id="layers"><div style="position:fixed;inset:0;background:#000c"></div>
<div role="dialog" aria-modal="true" aria-label="Filters" style="position:fixed;inset:0 0 0 70%;background:#fff">
<button>Close</button><img id="inside" src="${PIXEL}" width="40" height="40"></div></div><dialog><button id="modal"></button></dialog>`,
  ),
});
const browser = await chromium.launch({
  executablePath: findChrome(),
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
afterAll(() => Promise.all([site.close(), browser.close()]));

test("the package exports three functions", () => {
  expect(Object.keys(library).sort()).toEqual(["auditPage", "scan", "writeReport"]);
});

test("auditPage audits the state that a test has made, and leaves the page as it was", async () => {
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
});

test("with a drawer open, auditPage audits all that is not blocked", async () => {
  const page = await browser.newPage();
  await page.goto(`${site.origin}/drawer`);
  await page.getByRole("button", { name: "Close" }).focus();
  const state = () =>
    page.evaluate(
      "[document.body.outerHTML, document.activeElement.textContent, document.getAnimations().length]",
    );
  const failures = async () => {
    const before = await state();
    const { findings, rules, pages } = await library.auditPage(page, { engines: [], checks: [] });
    expect([pages[0].status, await state()]).toEqual(["scanned", before]);
    const failed = findings.filter(
      ({ outcome, rule }) => outcome === "failed" && rules[rule].kind === "wcag",
    );
    return failed.map(({ locator }) => locator).sort();
  };
  expect(await failures()).toEqual(["img#behind", "img#inside", "p#faint"]);
  await page.evaluate("document.querySelector('main').ariaHidden = 'true'");
  expect(await failures()).toEqual(["img#inside"]);
  await page.evaluate(
    "layers.remove(); document.querySelector('main').ariaHidden = null; document.querySelector('dialog').showModal()",
  );
  expect(await failures()).toEqual(["button#modal"]);
});

test("auditPage leaves the caller's print and offline emulation on", async () => {
  const page = await browser.newPage();
  await page.goto(site.origin);
  await page.emulateMedia({ media: "print" });
  for (const isOffline of [false, true]) {
    await page.context().setOffline(isOffline);
    await library.auditPage(page, { engines: [], checks: [] });
    expect(await page.evaluate("[matchMedia('print').matches, navigator.onLine]")).toEqual([
      true,
      !isOffline,
    ]);
  }
  await page.context().setOffline(false);
  expect(await page.evaluate("navigator.onLine")).toBe(true);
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
