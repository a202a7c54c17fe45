import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { postedIn } from "../../src/analysis/audit/answers-comment.ts";
import { revise } from "../../src/analysis/audit/revise.ts";
import { parseAnswers } from "../../src/model/parse-answers.ts";
import { auditOf } from "../../src/report/exports/audit.ts";
import { EXPORTERS } from "../../src/report/exports/exports.ts";
import { reportFiles } from "../../src/report/formats.ts";
import { DOWNLOADS } from "../../src/report/html/answers/downloads.ts";
import { answersOf, OWN, question } from "../audit/support.ts";
import { audited, element, reportOf, said } from "../support/results.ts";
import { largeReport } from "../support/sample-report.ts";
import { announced, focused, type Reader, soon, startReader, tabTo } from "./reading.ts";

const HOSTILE = '</textarea><img id="injected" src=x>';
const ISSUE = "https://github.com/town/monitor/issues/7";
const scanOf = (look: string) =>
  reportOf([
    audited("/", [
      question("v1", { look }),
      question("v2", { look }),
      element("a", [said("axe", "audio-caption", { outcome: "cantTell" })]),
      element("img"),
    ]),
  ]);
const report = scanOf("a");
const causeOf = (rule: string) => report.causes.find((each) => each.rule === rule).causeId;
const [VIDEO, AUDIO, IMAGE] = ["video-caption", "audio-caption", "image-alt"].map(causeOf);

let reader: Reader;
let url: string;

beforeAll(async () => {
  reader = await startReader();
  url = await reader.written("first", report);
});

afterAll(() => reader.close());

const headline = (page: Page) => soon(() => page.locator(".lead").textContent());
const form = (page: Page, subject: string) => page.locator(`[data-answer="${subject}"]`);

async function downloaded(page: Page, button: string) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).press("Enter");
  return readFile(await (await download).path(), "utf8");
}

const load = (page: Page, content: string) =>
  page.locator("#answers-file").setInputFiles({
    name: "theirs.json",
    mimeType: "application/json",
    buffer: Buffer.from(content),
  });

test("a person answers by keyboard, reloads, saves, merges a colleague's file, and gets the documents", async () => {
  const page = await reader.open(`${url}#${VIDEO}`, { viewport: { width: 375, height: 667 } });
  await soon(() => focused(page)).toBe(VIDEO);
  await tabTo(page, "[value=fails]");
  await page.keyboard.press("Space");
  await announced(page).toBe("Answered: Fails. 1 question is left.");
  await headline(page).toMatch(/^3 WCAG failures/);
  // The card has stayed, and so has the focus.
  await page.keyboard.press("Tab");
  await page.keyboard.type(HOSTILE);
  await form(page, AUDIO).locator("textarea").fill("Ask the editor");

  await page.goto(`${url}#criterion-1.2.4`);
  await tabTo(page, "[data-answer='1.2.4'] input");
  for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await announced(page).toMatch(/^Answered: Not applicable.+1 does not apply/);

  await page.goto(`${url}#own-findings`);
  await tabTo(page, "#own-url");
  for (const text of [OWN.url, OWN.criterion, "", OWN.description]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
  await headline(page).toMatch(/^4 WCAG failures/);
  await page.locator("#answers-by").fill("Web team");

  await page.reload();
  await headline(page).toMatch(/^4 WCAG failures/);
  expect(await page.locator(`#failures #${VIDEO} textarea`).inputValue()).toBe(HOSTILE);
  expect(await form(page, AUDIO).locator("textarea").inputValue()).toBe("Ask the editor");
  expect(await page.locator("#injected").count()).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  await load(page, '{"answers":[{"id":"A11Y-1","verdict":"passes"}]}');
  await announced(page).toMatch(/nothing is lost.+theirs.json\S*\s+- answers\[0\].id/);
  const theirs = [VIDEO, IMAGE].map((id) => ({ id, verdict: "passes", by: "Auditor" }));
  await load(page, JSON.stringify({ answers: theirs }));
  await announced(page).toBe("Merged 2 answers. 1 clash is left to settle.");
  await headline(page).toMatch(/^1 WCAG failure /);
  await page.locator("#sharing .critical a").press("Enter");
  await soon(() => focused(page)).toBe(VIDEO);
  expect(await form(page, VIDEO).innerText()).toMatch(
    /disagree[^$]+Fails: <\/textarea[^$]+Passes \(Auditor\)/,
  );
  await form(page, VIDEO).locator("[value=fails]").press("Space");
  await headline(page).toMatch(/^3 WCAG failures/);

  const answers = parseAnswers(await downloaded(page, "Save all answers"), "the saved file");
  const revised = revise(report, { answers });
  expect(answers.findings).toMatchObject([{ ...OWN, by: "Web team" }]);
  expect(revised.dismissed).toMatchObject([{ causeId: IMAGE }]);
  expect(revised.findings.filter(({ outcome }) => outcome === "failed")).toHaveLength(3);
  expect(await page.locator(`#${revised.findings.at(-1).instanceId}`).count()).toBe(1);
  for (const { as, form, text } of Object.values(DOWNLOADS))
    expect(await downloaded(page, text)).toBe(EXPORTERS[as][form](auditOf(revised)));

  // In the next report, the video looks different.
  await page.goto(`${await reader.written("first/second", scanOf("b"))}#${VIDEO}`);
  await soon(() => page.locator(`#review #${VIDEO}`).innerText()).toMatch(
    /earlier answer has lapsed[^$]+Fails/,
  );
});

test("on the site, a published answer can be undone, and one instance answered alone, in a comment", async () => {
  const published = revise(report, { answers: answersOf([{ id: IMAGE, verdict: "passes" }]) });
  const proposal = { verdict: "not-applicable", evidence: "The scan saw no form." } as const;
  published.criteria.find(({ sc }) => sc === "3.3.7").proposal = proposal;
  await mkdir(join(reader.root, "site"));
  const file = join(reader.root, "site", "report.html");
  await writeFile(file, reportFiles(published, { issueUrl: ISSUE }).get("report.html"));
  const page = await reader.open(pathToFileURL(file).href, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.locator("#dismissed [data-undo]").press("Enter");
  await headline(page).toMatch(/^1 WCAG failure /);
  await page.locator(`#${VIDEO} .cause-body > summary`).press("Enter");
  await page.locator(`#${VIDEO} [data-alone]`).first().press("Enter");
  await soon(() => page.locator(".instance [value=fails]:focus").count()).toBe(1);
  await page.keyboard.press("Space");
  await headline(page).toMatch(/^2 WCAG failures/);

  await page.evaluate(() => location.assign("#criterion-3.3.7"));
  await page.getByRole("button", { name: "Mark 3.3.7 as not applicable" }).press("Enter");
  await announced(page).toMatch(/^Answered: Not applicable/);

  expect(await page.getByRole("link", { name: "the scan's issue" }).getAttribute("href")).toBe(
    ISSUE,
  );
  await page.getByRole("button", { name: "Copy the comment" }).press("Enter");
  await announced(page).toBe("Copied comment.");
  expect(postedIn(await page.evaluate(() => navigator.clipboard.readText()))).toMatchObject({
    scannedAt: report.scan.startedAt,
    answers: {
      answers: [
        { id: report.findings.find(({ locator }) => locator === "v1").instanceId },
        { criterion: "3.3.7", verdict: proposal.verdict, note: proposal.evidence },
      ],
      withdrawn: [expect.any(String)],
    },
  });
});

test("in a large report, an answer covers instances that the page lacks, and a browser that keeps nothing says so", async () => {
  const large = largeReport({ pages: 5, findings: 5000, patterns: 7 });
  const page = await reader.open(await reader.written("large", large));
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await page.locator("#review [value=fails]").press("Space");
  await announced(page).toMatch(/0 questions are left\. This browser does not keep your work/);
  const failures = large.findings.filter(({ rule }) => rule !== "sample-practice").length;
  await headline(page).toContain(`${failures.toLocaleString("en-GB")} WCAG failures`);
});
