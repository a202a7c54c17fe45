import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { Settings } from "../../src/model/settings.ts";
import { renderSite } from "../../src/site/render.ts";
import { newFolder } from "../support/folders.ts";
import { busyStore, REPOSITORY } from "../support/stores.ts";

const store = await busyStore();
const browser = await chromium.launch({ executablePath: findChrome() });
afterAll(() => browser.close());

async function publish(more = {}) {
  const out = newFolder();
  await renderSite(store, out, {
    repositoryUrl: REPOSITORY,
    settings: Settings.parse({}),
    ...more,
  });
  return pathToFileURL(join(out, "/")).href;
}

const site = await publish();

async function open(address, { now = "2026-03-31T12:00Z", ...options } = {}) {
  const page = await browser.newPage(options);
  await page.clock.setFixedTime(now);
  await page.goto(address);
  return page;
}

const allScans = (page) => page.getByRole("table", { name: "All scans" }).getByRole("rowheader");

test("search works by keyboard, announces its count and survives a reload", async () => {
  const page = await open(`${site}reports.html`);
  for (const key of ["Tab", "Enter", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("bibliotheque");
  await expect.poll(() => page.getByRole("status").textContent()).toBe("Showing 1 of 6 scans.");
  await page.reload();
  expect(await allScans(page).allTextContents()).toEqual([
    expect.stringContaining("Bibliothèque <b>&</b> archive"),
  ]);
  expect(await page.getByRole("article").count()).toBe(0);
});

test("without JavaScript every scan is listed, and no search box is offered", async () => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(`${site}reports.html`);
  expect([await allScans(page).count(), await page.getByRole("searchbox").count()]).toEqual([6, 0]);
});

test("an outage leaves the trend's bar as high as it was, and its row says so", async () => {
  const page = await open(`${site}reports.html`);
  const chart = page.getByRole("img", { name: "2 scans were incomplete" });
  const tops = await chart
    .locator("g:has(rect)")
    .evaluateAll((bars) =>
      bars.map((bar) =>
        Math.min(...[...bar.querySelectorAll("rect")].map((part) => part.y.baseVal.value)),
      ),
    );
  expect(tops[1]).toBeGreaterThan(tops[0]);
  expect(tops[2]).toBe(tops[1]);
  await page.getByText("The trend as a table").click();
  const row = page.getByRole("article").getByRole("row", { name: "16 March" });
  expect(await row.getByRole("cell").allTextContents()).toEqual([
    "0 of 2 No results",
    "Unknown",
    "0",
    "0",
    "36",
    "0",
  ]);
});

test("a scan is overdue once its day is over, unless its issue is closed", async () => {
  const marks = async (address, now) => {
    const page = await open(`${address}reports.html`, { now });
    return page
      .getByText(/overdue/i)
      .filter({ visible: true })
      .allTextContents();
  };
  expect(await marks(site, "2026-04-06T23:59Z")).toEqual([]);
  expect(await marks(site, "2026-04-07T00:00Z")).toEqual([
    "Some scans are overdue",
    "Overdue: Town hall",
    "Overdue",
  ]);
  expect(await marks(await publish({ openIssues: [] }), "2027-01-01T00:00Z")).toEqual([]);
});

test("the latest link leads to the newest report, and keeps a finding's anchor", async () => {
  const page = await browser.newPage();
  await page.goto(`${site}reports/issue-1/latest/index.html#A11Y-0123abcd`, {
    waitUntil: "commit",
  });
  await expect
    .poll(() => page.url())
    .toBe(`${site}reports/issue-1/week-5/report.html#A11Y-0123abcd`);
});

test.each([320, 375])("at %i pixels, no count lies off to the right", async (width) => {
  const page = await open(`${site}reports.html?q=%231`, { viewport: { width, height: 600 } });
  await page.getByText("The trend as a table").click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  const edges = await page
    .getByRole("cell")
    .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().right));
  expect(edges).toHaveLength(2 * 5 * 6);
  expect(Math.max(...edges)).toBeLessThan(width);
});
