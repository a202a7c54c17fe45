import { cp, rm } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { withCauses } from "../../src/analysis/causes/causes.ts";
import { renderReport } from "../../src/report/formats.ts";
import { listingOf } from "../../src/report/listing/listing-of.ts";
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
import { announced, focused, listed, type Reader, soon, startReader, tabTo } from "./reading.ts";

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const sample = sampleReport();
const large = largeReport({ pages: 50, findings: 5000, patterns: 80 });
const last = large.findings.at(-1);

let reader: Reader;
let sampleUrl: string;
let largeUrl: string;

beforeAll(async () => {
  reader = await startReader();
  sampleUrl = await written("sample", sample, PICTURES);
  largeUrl = await written("large", large);
});

afterAll(() => reader.close());

const written: Reader["written"] = (...given) => reader.written(...given);
const open: Reader["open"] = (...given) => reader.open(...given);
const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

test("without JavaScript, every finding is there with both IDs, and no dead control is", async () => {
  const page = await open(sampleUrl, { javaScriptEnabled: false });
  for (const { instanceId, patternId, html } of sample.findings) {
    const text = await page.locator(`#${instanceId}`).textContent();
    for (const part of [instanceId, patternId, html, "Copy failure details"])
      expect(text).toContain(part);
  }
  await page.locator(".cause-body > summary").first().click();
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
  await tabTo(page, "#filter-panel > summary");
  await page.keyboard.press("Enter");
  await tabTo(page, "[value=serious]");
  await page.keyboard.press("Space");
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
  expect([page.url(), await focused(page)]).toEqual([sampleUrl, "findings"]);

  // All that was typed is one step back.
  for (const query of ["?q=%2Fbins&severity=serious", "?q=%2Fbins", ""]) {
    await page.goBack();
    await soon(async () => page.url()).toBe(sampleUrl + query);
  }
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
  const page = await open(`${site.origin}/report.html#${sample.findings[0].instanceId}`);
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
  const page = await open(
    `${await written("collision", reportOf(findings))}#A11Y-00000000-2`,
    CLIPBOARD,
  );
  await page.locator(":focus [data-copy]").click();
  await soon(() => clipboard(page)).toContain("`//two`");
});

test("a screenshot loads from disk, and a missing one leaves no broken image", async () => {
  const anchor = sample.findings[0].instanceId;
  const page = await open(`${sampleUrl}#${anchor}`);
  await soon(() => page.locator(":focus figure img").evaluate((image) => image.naturalWidth)).toBe(
    1,
  );
  const without = await open(`${await written("no-pictures", sample)}#${anchor}`);
  await soon(() => without.locator(":focus figure").isVisible()).toBe(false);
});

test("hostile text stays text in the page, before and after the script renders it", async () => {
  const page = await open(await written("hostile", hostileReport()), { bypassCSP: true });
  for (const search of ["", "octocat"]) {
    await page.locator("#filter-q").fill(search);
    await soon(() => listed(page)).toHaveLength(search ? 1 : 2);
    expect(await page.locator("#injected, img, a[href^='javascript' i]").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(3);
    expect(await page.locator("#failures .component").textContent()).toBe(HOSTILE_SHOWN);
    expect(await page.locator("main").innerText()).not.toMatch(/(?![\t\n])[\p{Cc}\u202e]/u);
  }
});

test("the policy refuses a script that is not the report's own", async () => {
  const html = renderReport(sample)
    .get("report.html")
    .replace("<main", "<script>document.title = 'ran'</script><main");
  const site = await serve({ "/": html });
  const page = await reader.browser.newPage();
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
  expect(new URL(page.url()).search).toBe("");
  await tabTo(page, "[data-copy]");
  await page.keyboard.press("Enter");
  await soon(() => clipboard(page)).toContain(last.html);
});

test("in a large report, filters count every finding, and Show more goes to the next one", async () => {
  const page = await open(`${largeUrl}?engine=accesslint`);
  await announced(page).toMatch(/^2,000 of 5,000 findings match\./);
  const card = page.locator(".cause").first();
  await card.locator(".cause-body > summary").click();
  await card.locator(".instances > summary").click();
  await card.getByRole("button", { name: "Show more instances" }).click();
  await soon(() => card.locator(".instance").count()).toBe(53);
  expect(await focused(page)).toBe(await card.locator(".instance").nth(3).getAttribute("id"));

  await page.getByRole("button", { name: "Clear filters" }).click();
  await page.locator("#failures .causes > summary").click();
  await page.locator("#failures").getByRole("button", { name: "Show more causes" }).click();
  await soon(() => page.locator("#failures .cause").count()).toBeGreaterThan(50);
});

test("in a large report, the cards that a typed search brings get their details", async () => {
  const page = await open(largeUrl);
  await page.locator("#filter-q").fill("/services/item-43");
  await announced(page).toMatch(/^111 of 5,000 findings match/);
  const detailed = page.locator(".cause", { has: page.locator(".instance") });
  await soon(() => detailed.count()).toBe(await page.locator(".cause").count());
  expect(await detailed.count()).toBeGreaterThan(20);
});

test("in a large report, a search looks into every finding's snippet", async () => {
  const page = await open(`${largeUrl}?q=/services/item-4321`);
  await soon(() => listed(page)).toEqual([large.findings[4321].instanceId]);
});

test.each(["0.js", "index.js"])(
  "a large report that lacks %s says so, and still copies what it holds",
  async (name) => {
    const folder = join(reader.root, `without-${name}`);
    await cp(join(reader.root, "large"), folder, { recursive: true });
    await rm(join(folder, "report-data", name));
    const [{ instanceId, html }] = listingOf(withCauses(large)).sections[0].groups[0].instances;
    const page = await open(
      `${pathToFileURL(join(folder, "report.html"))}?q=${instanceId}`,
      CLIPBOARD,
    );
    await announced(page).toMatch(/^1 of 5,000 findings match.+report-data did not load/);
    await page.locator("[data-copy]").click();
    await soon(() => clipboard(page)).toContain(html);
  },
);
