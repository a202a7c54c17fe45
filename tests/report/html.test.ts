import { cp, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import type { Report } from "../../src/model/report.ts";
import { renderReport, writeReport } from "../../src/report/formats.ts";
import {
  largeReport,
  PICTURES,
  reportOf,
  SITE,
  sampleFinding,
  sampleReport,
} from "../support/sample-report.ts";
import { serve } from "../support/server.ts";
import { HOSTILE_SHOWN, hostileReport } from "./hostile.ts";

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const sample = sampleReport();
const large = largeReport({ pages: 50, findings: 5000, patterns: 80 });
const last = large.findings.at(-1);

let browser: Browser;
let root: string;
let sampleUrl: string;
let largeUrl: string;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChrome() });
  root = await mkdtemp(join(tmpdir(), "quorum-"));
  sampleUrl = await written("sample", sample, PICTURES);
  largeUrl = await written("large", large);
});

afterAll(async () => {
  await browser.close();
  await rm(root, { recursive: true });
});

async function written(name: string, report: Report, pictures = {}) {
  await writeReport(report, pictures, join(root, name));
  return pathToFileURL(join(root, name, "report.html")).href;
}

/** Opens a page, and fails the test on a script error, a breach of the policy or an outside request. */
async function open(url: string, options: BrowserContextOptions = {}) {
  const page = await browser.newPage(options);
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "console",
    (message) => message.text().includes("Security Policy") && problems.push(message.text()),
  );
  page.on(
    "request",
    (request) => request.url().startsWith(new URL(".", url).href) || problems.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function tabTo(page: Page, selector: string, key = "Tab") {
  for (let presses = 0; presses < 100; presses++) {
    await page.keyboard.press(key);
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
  }
  throw new Error(`The keyboard never reached ${selector}`);
}

const soon = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 });
const announced = (page: Page) => soon(() => page.getByRole("status").textContent());
const listed = (page: Page) =>
  page.locator("[data-copy]").evaluateAll((all) => all.map((button) => button.dataset.copy));
const focused = (page: Page) => page.evaluate(() => document.activeElement.id);
const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

test("without JavaScript, every finding is there with both IDs, and no dead control is", async () => {
  const page = await open(sampleUrl, { javaScriptEnabled: false });
  for (const { instanceId, patternId, html } of sample.findings) {
    const text = await page.locator(`#${instanceId}`).textContent();
    for (const part of [instanceId, patternId, html, "Copy failure details"])
      expect(text).toContain(part);
  }
  await page.getByText("2 more instances").click();
  expect(await page.locator(`#${sample.findings[2].instanceId}`).isVisible()).toBe(true);
  expect(await page.locator("button:visible, input:visible").count()).toBe(0);
});

test("the page tells all that the scan did not see, and why a finding stands as it does", async () => {
  const text = await (await open(sampleUrl)).locator("main").evaluate((main) => {
    main.querySelector("#page-data").remove();
    return main.textContent;
  });
  for (const part of [
    "blocked (bot-challenge, HTTP 403). The site showed a challenge.",
    "budget.pdf — It is a document",
    "The sitemap listed more pages",
    "Equal Access timed out",
    "only the dialog was audited",
    "excluded by request: #chat",
    "https://maps.example/ (It did not load)",
    "The page was still changing.",
    "Only 9 findings were kept.",
    "CSS validation did not run. Install the validator.",
    "It is on every page.",
    "Only one engine failed it.",
    "Supplier's widget (until 31 December 2026)",
    "2 of 4 engines. Failed by axe and Alfa. QualWeb could not tell.",
    "Line 12, column 5",
    "not that the wording is right",
    "“Tax rose by 3%”Model-written: a person must review it.",
  ]) {
    expect(text).toContain(part);
  }
});

test("search, filter and copy work by keyboard alone, and each is announced", async () => {
  const page = await open(sampleUrl, CLIPBOARD);
  await tabTo(page, "#filter-q");
  await page.keyboard.type("/bins");
  await announced(page).toBe("2 of 8 findings match. Failures: 2.");
  await tabTo(page, "#filter-severity");
  await page.keyboard.type("Serious");
  await announced(page).toBe("1 of 8 findings match. Failures: 1.");
  expect(new URL(page.url()).search).toBe("?q=%2Fbins&severity=serious");

  const { instanceId } = sample.findings[3];
  await tabTo(page, "[data-copy]");
  await page.keyboard.press("Enter");
  await announced(page).toBe(`Copied the failure details of ${instanceId}.`);
  expect(await clipboard(page)).toMatch(
    new RegExp(`^## Accessibility Issue: .+\\s+\\*\\*Bug ID:\\*\\* ${instanceId}`),
  );

  await tabTo(page, "#clear-filters", "Shift+Tab");
  await page.keyboard.press("Space");
  await announced(page).toBe("8 findings, with no filter.");
  expect(await listed(page)).toHaveLength(8);
  expect(page.url()).toBe(sampleUrl);
});

test("where the clipboard is refused, the text is offered selected, and Escape goes back", async () => {
  const html = renderReport(sample).get("report.html");
  const site = await serve({
    "/report.html": (_, response) =>
      response
        .writeHead(200, { "content-type": "text/html", "permissions-policy": "clipboard-write=()" })
        .end(html),
  });
  onTestFinished(() => site.close());
  const page = await open(`${site.origin}/report.html#failures`);
  await tabTo(page, "[data-copy]");
  await page.keyboard.press("Enter");
  await soon(() => focused(page)).toBe("copy-text");
  const selected = await page
    .locator("#copy-text")
    .evaluate((field) => field.value.slice(field.selectionStart, field.selectionEnd));
  expect(selected).toMatch(/^## Accessibility Issue: [\s\S]+### Suggested Fix/);
  await page.keyboard.press("Escape");
  await soon(() => page.evaluate(() => document.activeElement.dataset.copy)).toBe(
    sample.findings[0].instanceId,
  );
});

test.each([
  [`q=${sample.findings[4].instanceId.toLowerCase()}`, [4]],
  [`q=${sample.findings[0].patternId}`, [0, 1, 2]],
  ["q=p[2]+7AM", [3]],
  ["severity=minor", [5, 6]],
  ["criterion=1.4.3", [3, 7]],
  ["level=A", [0, 1, 2, 4]],
  ["rule=sample-practice", [5]],
  ["engine=vnu", [6]],
  ["group=hearing", []],
  ["group=visual&level=AA", [3, 7]],
  [`page=${SITE}/tax`, [2, 4]],
  ["new=1", [3]],
  ["severity=nonsense", [0, 1, 2, 3, 4, 5, 6, 7]],
])("the address ?%s shows the findings that it asks for", async (query, expected) => {
  const page = await open(`${sampleUrl}?${query}`);
  await soon(() => listed(page)).toEqual(
    expected.map((index) => sample.findings[index].instanceId),
  );
});

test("a page's count of failures leads to them, and Back undoes the filter", async () => {
  const page = await open(sampleUrl);
  await page.getByRole("link", { name: `2 failures on ${SITE}/bins` }).click();
  await soon(() => listed(page)).toHaveLength(2);
  await page.goBack();
  await soon(() => listed(page)).toHaveLength(8);
});

test("a link to a finding opens it, even where a filter had hidden it", async () => {
  const { instanceId } = sample.findings[4];
  const page = await open(`${sampleUrl}?severity=minor#${instanceId}`);
  await soon(() => focused(page)).toBe(instanceId);
  expect(await page.locator(`#${instanceId}`).isVisible()).toBe(true);
});

test("two findings whose short IDs collide each copy their own details", async () => {
  const findings = ["//one", "//two"].map((xpath) =>
    sampleFinding({ xpath, instanceId: "A11Y-00000000" }),
  );
  const page = await open(await written("collision", reportOf(findings)), CLIPBOARD);
  await page.locator("[data-copy]").last().click();
  await soon(() => clipboard(page)).toContain("`//two`");
});

test("a screenshot loads from disk, and a missing one leaves no broken image", async () => {
  const page = await open(`${sampleUrl}#failures`);
  await soon(() => page.locator("figure img").evaluate((image) => image.naturalWidth)).toBe(1);
  const without = await open(`${await written("no-pictures", sample)}#failures`);
  await soon(() => without.locator("figure").isVisible()).toBe(false);
});

test("hostile text stays text in the page, before and after the script renders it", async () => {
  const page = await open(await written("hostile", hostileReport()), { bypassCSP: true });
  for (const search of ["", "octocat"]) {
    await page.locator("#filter-q").fill(search);
    await soon(() => listed(page)).toHaveLength(search ? 1 : 2);
    expect(await page.locator("#injected, img, a[href^='javascript' i]").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(2);
    expect(await page.locator("#failures .component").textContent()).toBe(HOSTILE_SHOWN);
    expect(await page.locator("main").innerText()).not.toMatch(/(?![\t\n])[\p{Cc}\u202e]/u);
  }
});

test("the policy refuses a script that is not the report's own", async () => {
  const html = renderReport(sample)
    .get("report.html")
    .replace("<main", "<script>document.title = 'ran'</script><main");
  const site = await serve({ "/": html });
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(site.close));
  await page.goto(site.origin);
  expect(await page.title()).toContain("Town council");
});

test("nothing scrolls sideways at 320 pixels, with every disclosure open", async () => {
  for (const url of [sampleUrl, await written("long", hostileReport("x".repeat(300)))]) {
    const page = await open(url, { viewport: { width: 320, height: 600 } });
    await page
      .locator("details")
      .evaluateAll((all) => all.map((fold) => fold.setAttribute("open", "")));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  }
});

test("a medium report holds every finding, and still reaches each one after a filter", async () => {
  const medium = largeReport({ pages: 10, findings: 450, patterns: 5 });
  const page = await open(await written("medium", medium));
  expect(await listed(page)).toHaveLength(450);
  await page.locator("#filter-q").fill("services");
  await announced(page).toMatch(/^450 of 450 findings match/);
  expect(await listed(page)).toHaveLength(15);
  const { instanceId } = medium.findings.at(-1);
  await page.evaluate((id) => location.assign(`#${id}`), instanceId);
  await soon(() => focused(page)).toBe(instanceId);
});

test("in a large report, a link reaches and copies a finding that the page does not hold", async () => {
  const plain = await open(largeUrl, { javaScriptEnabled: false });
  expect(await plain.locator(`#${last.instanceId}`).count()).toBe(0);
  expect(await plain.locator("#findings").innerText()).toMatch(
    /needs JavaScript.+the CSV file has every finding/,
  );

  const page = await open(`${largeUrl}#${last.instanceId}`, CLIPBOARD);
  await soon(() => focused(page)).toBe(last.instanceId);
  await tabTo(page, "[data-copy]");
  await page.keyboard.press("Enter");
  await soon(() => clipboard(page)).toContain(last.html);
});

test("in a large report, filters count every finding, and Show more goes to the next one", async () => {
  const page = await open(`${largeUrl}?engine=accesslint`);
  await announced(page).toMatch(/^2,000 of 5,000 findings match\./);
  const card = page.locator(".pattern").first();
  await card.locator(".others > summary").click();
  await card.getByRole("button", { name: "Show more instances" }).click();
  await soon(() => card.locator(".instance").count()).toBe(53);
  expect(await focused(page)).toBe(await card.locator(".instance").nth(3).getAttribute("id"));

  await page.getByRole("button", { name: "Clear filters" }).click();
  await page.locator("#failures").getByRole("button", { name: "Show more patterns" }).click();
  await soon(() => page.locator("#failures .pattern").count()).toBeGreaterThan(50);
});

test("in a large report, a search looks into every finding's snippet", async () => {
  const page = await open(`${largeUrl}?q=/services/item-4321`);
  await soon(() => listed(page)).toEqual([large.findings[4321].instanceId]);
});

test.each(["0.js", "index.js"])(
  "a large report that lacks %s says so, and still copies what it holds",
  async (name) => {
    const folder = join(root, `without-${name}`);
    await cp(join(root, "large"), folder, { recursive: true });
    await rm(join(folder, "report-data", name));
    const [{ instanceId, html }] = large.findings;
    const page = await open(
      `${pathToFileURL(join(folder, "report.html"))}?q=${instanceId}`,
      CLIPBOARD,
    );
    await announced(page).toMatch(/^1 of 5,000 findings match.+report-data did not load/);
    await page.locator("[data-copy]").click();
    await soon(() => clipboard(page)).toContain(html);
  },
);
