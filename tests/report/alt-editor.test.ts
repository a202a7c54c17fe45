import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { AltApprovals } from "../../src/model/alt-approvals.ts";
import type { Finding } from "../../src/model/report.ts";
import { writeReport } from "../../src/report/formats.ts";
import { listingOf } from "../../src/report/listing/listing-of.ts";
import { imageRows } from "../../src/report/overview/images.ts";
import { newFolder } from "../support/folders.ts";
import { reportOf, SITE, sampleFinding } from "../support/sample-report.ts";

const HOSTILE = '</textarea><img src=x onerror="alert(1)">';

function image(src: string, path = "/", more: Partial<Finding> = {}, review = {}) {
  return sampleFinding({
    url: SITE + path,
    xpath: `//img[@src="${src}"]`,
    html: `<img src="${src}">`,
    image: { text: null, role: "informative", ...review },
    ...more,
  });
}

const draft = (text: string) => ({ draft: { role: "informative", text, confidence: 0.9 } });
const hall = [image("/hall.png"), image("/hall.png", "/visit/")];
const leaf = image("/leaf.png");
const swan = image("/swan.png", "/", {}, draft(HOSTILE));
const pool = image("/pool.png", "/", {}, draft("The pool"));
const arrow = image("/arrow.png", "/", {}, { role: "functional" });
const idsOf = (findings: Finding[]) => findings.map(({ instanceId }) => instanceId).sort();

let browser: Browser;
let root: string;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChrome() });
  root = newFolder();
  await writeReport(reportOf([...hall, leaf, swan, pool, arrow]), {}, join(root, "small"));
});

afterAll(async () => {
  await browser.close();
});

async function open(name: string, prepare?: () => void) {
  const context = await browser.newContext();
  const problems: string[] = [];
  context.on("weberror", (error) => problems.push(error.error().message));
  context.on(
    "console",
    (line) => /Security Policy/.test(line.text()) && problems.push(line.text()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  if (prepare) await context.addInitScript(prepare);
  const page = await context.newPage();
  await page.goto(pathToFileURL(join(root, name, "report.html")).href);
  return page;
}

const field = (page: Page, file: string) =>
  page.locator("#alt-table").getByRole("textbox", { name: file });

async function saved(page: Page) {
  const download = page.waitForEvent("download");
  await page.locator("#alt-end .primary").press("Enter");
  expect((await download).suggestedFilename()).toBe("alt-texts.json");
  const { texts } = AltApprovals.parse(
    JSON.parse(await readFile(await (await download).path(), "utf8")),
  );
  return Object.fromEntries(texts.map(({ image, text, ids }) => [image, [text, ...ids.sort()]]));
}

test("an editor's wording is saved by keyboard, after a filter and a reload, with no draft that was not chosen", async () => {
  const page = await open("small");
  await field(page, "hall.png").pressSequentially(' The "old"\nhall ');
  await field(page, "leaf.png").pressSequentially("A leaf");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await page.getByRole("button", { name: /Use the draft.*swan/ }).press("Enter");
  await field(page, "arrow.png").fill("  ");
  expect(await page.getByRole("checkbox", { name: "arrow.png" }).count()).toBe(0);
  await page.locator("#filter-q").fill("leaf");
  await page.reload();
  await expect.poll(() => page.locator("#alt-table textarea").count()).toBe(1);

  expect(await field(page, "leaf.png").inputValue()).toBe("A leaf");
  expect(await page.locator("#alt-end").textContent()).toContain("3 of 5 images done");
  expect(await saved(page)).toEqual({
    [`${SITE}/hall.png`]: ['The "old" hall', ...idsOf(hall)],
    [`${SITE}/leaf.png`]: ["", leaf.instanceId],
    [`${SITE}/swan.png`]: [HOSTILE, swan.instanceId],
  });
});

test("a browser that stores nothing says so, and still saves the file", async () => {
  const page = await open("small", () => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Denied", "SecurityError");
      },
    });
  });
  await field(page, "pool.png").fill("The learner pool");
  expect(await page.locator("#alt-end").textContent()).toContain("does not keep your work");
  expect(await saved(page)).toEqual({
    [`${SITE}/pool.png`]: ["The learner pool", pool.instanceId],
  });
});

test("in a large report, every image can be reached, and a row answers findings that the page lacks", async () => {
  const crests = Array.from({ length: 4700 }, (_, n) =>
    image("/crest.png", `/${n % 50}`, { xpath: `//img[${n}]`, pattern: "crest" }),
  );
  const photos = Array.from({ length: 305 }, (_, n) => image(`/p${n}.png`, "/", { pattern: "p" }));
  await writeReport(reportOf([...crests, ...photos]), {}, join(root, "large"));
  const page = await open("large");
  await page.locator("#alt-table textarea").first().fill("The crest");
  await page.locator("#alt-end button", { hasText: "296 left" }).press("Enter");
  await page.keyboard.type("A");
  const texts = await saved(page);
  expect(texts[`${SITE}/crest.png`]).toEqual(["The crest", ...idsOf(crests)]);
  expect(texts[`${SITE}/p9.png`]).toEqual(["A", photos[9].instanceId]);

  await rm(join(root, "large", "report-data"), { recursive: true });
  await page.reload();
  await page.locator("#alt-editor .notice").waitFor();
  expect(await page.locator("#alt-table textarea").count()).toBe(0);
});

test("findings share a row only if one text suits them all", () => {
  const rowsOf = (...findings: Finding[]) =>
    imageRows(listingOf(reportOf(findings))).map(({ address, ids }) => [address, ids.length]);
  expect(rowsOf(image("a.png?x=1&amp;y=2", "/one/"), image("a.png?x=1&amp;y=2", "/two/"))).toEqual([
    [`${SITE}/one/a.png?x=1&y=2`, 1],
    [`${SITE}/two/a.png?x=1&y=2`, 1],
  ]);
  expect(rowsOf(leaf, image("/leaf.png", "/", { rule: "image-alt-long" }))).toEqual([
    [`${SITE}/leaf.png`, 2],
  ]);
  expect(
    rowsOf(
      arrow,
      sampleFinding({ ...image("/arrow.png", "/", { xpath: "//a[2]/img" }), image: arrow.image }),
    ),
  ).toHaveLength(2);
  const canvas = { html: '<canvas role="img"></canvas>' };
  expect(rowsOf(image("", "/one", canvas), image("", "/two", canvas))).toEqual([
    ["", 1],
    ["", 1],
  ]);
});
