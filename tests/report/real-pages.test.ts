import { readFile } from "node:fs/promises";
import { parse } from "csv-parse/sync";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { serveStatic } from "../../bench/static-server.ts";
import { analyse } from "../../src/analysis/analyse.ts";
import { picturesOf } from "../../src/analysis/pictures.ts";
import { categoryOf, failuresAmong } from "../../src/model/category.ts";
import type { Finding, Report } from "../../src/model/report.ts";
import { Settings } from "../../src/model/settings.ts";
import { scanUrls } from "../support/scanning.ts";
import { announced, focused, type Reader, soon, startReader, tabTo } from "./reading.ts";

const PAGES = ["index.html", "buttons.html", "login.html"];
const LEAST_FINDINGS = 2000;

let reader: Reader;
let report: Report;
let url: string;

// Scanning is slow, so three real pages stand under as many sections as make the report large.
beforeAll(async () => {
  const site = await serveStatic("node_modules/startbootstrap-sb-admin-2");
  const urls = PAGES.map((name) => `${site.origin}/${name}`);
  const { request, result, report: once } = await scanUrls(urls).finally(site.close);
  const sections = Math.floor(LEAST_FINDINGS / once.findings.length) + 1;
  const pages = Array.from({ length: sections }, (_, section) =>
    result.pages.map((page) => {
      const url = page.url.replace(site.origin, `https://admin.example/office-${section}`);
      return { ...page, url, finalUrl: url };
    }),
  ).flat();
  const results = [{ ...result, pages }];
  const asked = { ...request, urls: pages.map((page) => page.url) };
  report = analyse({ request: asked, results, settings: Settings.parse({}) });
  const [example] = report.findings;
  const ids = { instanceId: "A11Y-00000001", patternId: "A11Y-00000002", causeId: "A11Y-00000003" };
  report.overruled.push({ ...example, ...ids, reason: "Chrome does not paint it." });
  report.findings.at(-1).formerCauseId = "A11Y-00000004";
  reader = await startReader();
  url = await reader.written("real", report, picturesOf(report, results));
}, 240_000);

afterAll(() => reader.close());

const figure = (text: string) => Number(/[\d,]+/.exec(text)[0].replaceAll(",", ""));

/** The text of the element, if its top is in the window and no fold hides it. */
const onScreen = (page: Page, selector: string) =>
  soon(() =>
    page.evaluate((wanted) => {
      const element = document.querySelector<HTMLElement>(wanted);
      const { top = -9 } = element?.getBoundingClientRect() ?? {};
      const isShown = element?.checkVisibility() && top > -1 && top < innerHeight - 20;
      return isShown ? element.innerText : "";
    }, selector),
  );

async function expectRowsToOpenTheirCards(page: Page, findings: Finding[]) {
  const rows = page.locator(".fixes > li");
  const opened = new Set<string>();
  for (const row of await rows.all()) {
    const [promise, name] = [await row.locator(".reach").innerText(), await row.innerText()];
    const id = /Cause (A11Y-\w+)/.exec(name)[1];
    await row.locator("a").press("Enter");
    await soon(() => focused(page)).toBe(id);
    await onScreen(page, `#${id}`).toContain("The edit");
    const own = findings.filter(({ causeId }) => causeId === id);
    expect(await page.locator(`#${id} .reach`).innerText()).toBe(promise);
    expect(promise.split(" on ").map(figure)).toEqual([
      own.length,
      new Set(own.map((each) => each.url)).size,
    ]);
    for (const [address, count] of await page
      .locator(`#${id} .cause-pages li`)
      .evaluateAll((all) =>
        all.map(({ children }) => [...children].map((each) => each.textContent)),
      )) {
      expect(figure(count)).toBe(own.filter((each) => each.url === address).length);
    }
    opened.add(id);
  }
  expect(opened.size).toBe(10);
}

describe.each([
  ["on a desktop", { width: 1280, height: 720 }],
  ["at 375 pixels", { width: 375, height: 667 }],
])("%s", (_, viewport) => {
  test("the first screen says what to do, and each row opens a card with the count and pages that it gave", async () => {
    expect(report.findings.length).toBeGreaterThan(LEAST_FINDINGS);
    const page = await reader.open(url, { viewport });
    await onScreen(page, ".next li").toContain("Fix the first cause");
    await expectRowsToOpenTheirCards(page, failuresAmong(report.findings, report.rules));
    expect(new URL(page.url()).search).toBe("");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
  });

  test("every kind of ID puts its result on screen, as a link and as a search", async () => {
    const inSection = (name: string) =>
      report.findings.findLast((each) => categoryOf(each, report.rules) === name);
    const [failure, question] = [inSection("failure"), inSection("review")];
    const page = await reader.open(`${url}?q=${question.instanceId}`, { viewport });
    await onScreen(page, `#${question.instanceId}`).toContain(question.xpath);
    for (const [id, text] of [
      [failure.instanceId, failure.xpath],
      [failure.patternId, `Pattern ${failure.patternId}`],
      [report.causes.at(-1).causeId, "The edit"],
      ["A11Y-00000001", "Chrome does not paint it."],
    ]) {
      await page.goto(`${url}#${id}`);
      await onScreen(page, ":focus").toContain(text);
      expect(new URL(page.url()).search).toBe("");
    }
    await page.goto(`${url}#A11Y-00000004`);
    await onScreen(page, ".cause").toContain(report.findings.at(-1).instanceId);
    await page.goto(`${url}#A11Y-00000009`);
    await onScreen(page, "#matches").toContain("Nothing in this report has the ID A11Y-00000009");

    await page.locator("#filter-q").fill(`Cause ${failure.causeId}`);
    await onScreen(page, ".cause").toContain(`Cause ${failure.causeId}`);
    await page.locator("#filter-q").fill("sb-admin-2.min.css");
    await page.keyboard.press("Enter");
    await onScreen(page, ":focus").toContain("Passing colour");
  });

  test("Back and Forward restore the view, the folds and the focus", async () => {
    const page = await reader.open(url, { viewport });
    const place = () =>
      page.evaluate(() => [
        document.activeElement.textContent,
        document.activeElement.getBoundingClientRect().top,
        document.querySelector(".lead").textContent,
        document.querySelectorAll("details[open]").length,
      ]);
    const places = [];
    const leaveBy = async (selector: string) => {
      await tabTo(page, selector);
      const [before, address] = [await place(), page.url()];
      places.push(before.with(1, expect.closeTo(before[1], -1)));
      await page.keyboard.press("Enter");
      await soon(async () => page.url() !== address && (await place())[0] !== before[0]).toBe(true);
    };
    await leaveBy(".fixes > li:nth-child(3) a");
    await leaveBy(".on-page");
    await leaveBy(".instance-head a");
    for (const before of places.toReversed()) {
      await page.evaluate(() => history.back());
      await soon(place).toEqual(before);
    }
    await page.evaluate(() => history.forward());
    await soon(place).toEqual(places[1]);
  });
});

test("a shared filter says that it is one, and the headline, ranking, questions and CSV follow it", async () => {
  const question = report.findings.find((each) => categoryOf(each, report.rules) === "review");
  const severities = ["serious", question.severity];
  const query = `?site=admin.example/office-1&site=admin.example/office-2&severity=${severities},severe`;
  const chosen = report.findings.filter(
    (each) => /\/office-[12]\//.test(each.url) && severities.includes(each.severity),
  );
  const failures = failuresAmong(chosen, report.rules);
  const page = await reader.open(url + query, { viewport: { width: 375, height: 812 } });
  await onScreen(page, ".filtered").toMatch(/Filtered view[^$]+office-2[^$]+has no “severe”/);
  expect(figure(await page.locator(".lead").innerText())).toBe(failures.length);
  expect(figure(await page.locator("#review .muted").first().innerText())).toBe(
    chosen.filter((each) => categoryOf(each, report.rules) === "review").length,
  );

  const download = page.waitForEvent("download");
  await tabTo(page, "#download-view");
  await page.keyboard.press("Enter");
  const read = async (file: string) => parse(await readFile(file), { bom: true, columns: true });
  const ids = new Set(chosen.map(({ instanceId }) => instanceId));
  const byId = (a, b) => a.instanceId.localeCompare(b.instanceId);
  const whole = await read(`${reader.root}/real/report.csv`);
  expect((await read(await (await download).path())).sort(byId)).toEqual(
    whole.filter(({ instanceId }) => ids.has(instanceId)).sort(byId),
  );
  await expectRowsToOpenTheirCards(page, failures);
});

test("a page is chosen by keyboard from a narrowed list, and Back undoes that", async () => {
  const page = await reader.open(url, { viewport: { width: 375, height: 667 } });
  const address = "https://admin.example/office-3/login.html";
  await tabTo(page, "#filter-panel > summary");
  await page.keyboard.press("Enter");
  await tabTo(page, ".facet:has([name=page]) > summary");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.type("office-3/log");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  const total = report.findings.filter((each) => each.url === address).length;
  await announced(page).toMatch(new RegExp(`^${total} of `));
  for (const control of [page.locator("#filters :has(> :checked)"), page.locator(".chip")]) {
    expect(await control.innerText()).toContain(address);
    expect(await control.evaluate((each) => each.scrollWidth <= each.clientWidth)).toBe(true);
  }
  await page.goBack();
  await announced(page).toMatch(/with no filter/);
  expect(
    await page.evaluate(() => [document.activeElement.value, document.activeElement.checked]),
  ).toEqual([address, false]);
});
