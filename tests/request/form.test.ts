import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { readIssueFile } from "../../src/request/issue-file.ts";
import { renderForm } from "../../src/site/form/page.tsx";
import { newFolder } from "../support/folders.ts";
import { submitIssueForm } from "../support/issue-form.ts";
import { serve } from "../support/server.ts";

const URLS = ["https://example.org/a?b=1&c=2+3", "https://example.org/#/news"];
let browser: Browser;
let github: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChrome() });
  github = await serve({ "*": "New issue" });
});

afterAll(() => Promise.all([browser.close(), github.close()]));

const formHtml = (repositoryUrl: string | null) =>
  renderForm({ repositoryUrl, domains: ["example.org"] }).get("index.html") ?? "";

async function open(repositoryUrl: string | null = github.origin, javaScriptEnabled = true) {
  const file = join(newFolder({ "index.html": formHtml(repositoryUrl) }), "index.html");
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({ javaScriptEnabled, permissions });
  await page.goto(pathToFileURL(file).href);
  return page;
}

/** Tabs to a control, then presses a key or pastes text there. */
async function use(
  page: Page,
  role: Parameters<Page["getByRole"]>[0],
  name: string,
  input: string,
) {
  const focused = page.getByRole(role, { name }).and(page.locator(":focus"));
  for (let tabs = 0; (await focused.count()) === 0; tabs++) {
    if (tabs > 30) throw new Error(`Tab does not reach ${name}`);
    await page.keyboard.press("Tab");
  }
  if (role === "textbox") await page.evaluate((text) => navigator.clipboard.writeText(text), input);
  await page.keyboard.press(role === "textbox" ? "ControlOrMeta+V" : input);
}

const itemsOf = (page: Page, name: string) =>
  page.getByRole("list", { name }).getByRole("listitem").allTextContents();

async function requestOnGitHub(page: Page, pasted = {}) {
  await page.waitForURL(/issues\/new\?template=scan-request.yml/);
  const { title, ...answers } = Object.fromEntries(new URL(page.url()).searchParams);
  return parseIssue({ title, body: submitIssueForm({ ...answers, ...pasted }) });
}

test("what is chosen by keyboard is what the prefilled issue asks for", async () => {
  const page = await open();
  await use(page, "textbox", "Title", "Roads & parks #2");
  await use(page, "textbox", "URLs", URLS.join(", "));
  expect(await itemsOf(page, "Accepted")).toEqual(URLS);
  await use(page, "checkbox", "Alfa", "Space");
  await use(page, "combobox", "Schedule", "ArrowDown");
  await use(page, "checkbox", "Validate", "Space");
  await use(page, "checkbox", "Remediate", "Space");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await use(page, "textbox", "Pages", "40");
  await use(page, "combobox", "Viewport", "End");
  await use(page, "combobox", "WCAG version", "ArrowDown");
  await use(page, "combobox", "Level", "ArrowUp");
  await use(page, "textbox", "Paths to skip", "/archive\nexample.org/old");
  await use(page, "button", "Continue on GitHub", "Enter");
  expect(await requestOnGitHub(page)).toMatchObject({
    title: "Roads & parks #2",
    urls: URLS,
    engines: ["axe", "equalaccess", "accesslint", "qualweb"],
    schedule: "weekly",
    checks: expect.arrayContaining(["html", "css"]),
    remediate: true,
    discover: { pages: 40 },
    viewports: ["desktop", "mobile"],
    wcag: "2.1",
    level: "A",
    skip: ["/archive", "/old"],
    rejected: [],
  });
  await page.goBack();
  await page.getByRole("status").getByText("up to 40 pages").waitFor();
  expect(await page.getByLabel("Title").inputValue()).toBe("Roads & parks #2");
  expect(await page.getByLabel("Paths to skip").isVisible()).toBe(true);
});

test("rejected URLs are announced, and stop the request until they are removed", async () => {
  const page = await open();
  const outside = Array.from({ length: 28 }, (_, n) => `www.example.com/${n}`);
  const lines = [URLS[0], "http://localhost/", ...outside, "a slip", "Pages: 7", "Engine: alfa"];
  await use(page, "textbox", "URLs", lines.join("\n"));
  await page.getByRole("status").getByText("1 URL accepted, 30 rejected").waitFor();
  expect(await itemsOf(page, "Correct or remove")).toHaveLength(30);
  await use(page, "button", "Continue on GitHub", "Enter");
  expect(await page.locator("#urls:focus").getAttribute("aria-invalid")).toBe("true");
  await use(page, "button", "Remove what is rejected", "Enter");
  await use(page, "button", "Continue on GitHub", "Enter");
  expect(await requestOnGitHub(page)).toMatchObject({
    urls: [URLS[0]],
    rejected: [],
    discover: { pages: 7 },
    engines: ["axe", "alfa"],
  });
});

test("an empty list and a keyword in the title are each explained", async () => {
  const page = await open();
  await use(page, "textbox", "Title", "The MOBILE library");
  await page.keyboard.press("Enter");
  expect(await page.getByRole("status").allTextContents()).toEqual([
    expect.stringContaining("MOBILE changes the scan"),
    "Enter at least one URL.",
  ]);
});

test("a wrong value among the folded settings is shown, and gets the focus", async () => {
  const page = await open();
  await page.getByLabel("URLs").fill(URLS[0]);
  await page.getByText("More settings").click();
  await page.getByLabel("Pages", { exact: true }).fill("many");
  await page.getByText("More settings").click();
  await page.getByRole("button", { name: "Continue on GitHub" }).click();
  expect(await page.locator("#pages:focus + .status").innerText()).toMatch(/whole number/);
});

test("500 URLs go by the clipboard, and the rest by the link", async () => {
  const urls = Array.from({ length: 500 }, (_, n) => `https://example.org/page/${n}`);
  const page = await open();
  await use(page, "textbox", "URLs", urls.join("\n"));
  await use(page, "button", "Continue on GitHub", "Enter");
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await use(page, "button", "Copy the URLs", "Enter");
  await page.getByRole("status").getByText("Copied.").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await use(page, "link", "Open the issue on GitHub", "Enter");
  const request = await requestOnGitHub(page, { urls: copied });
  expect(request).toMatchObject({ urls, engines: ENGINE_IDS });
});

test("without a repository, the form writes a file for the command line", async () => {
  const page = await open(null);
  await use(page, "textbox", "URLs", URLS.join("\n"));
  await use(page, "button", "Write the request", "Enter");
  const text = await page.getByLabel("Your request").inputValue();
  const request = parseIssue(readIssueFile(Buffer.from(text)));
  expect(request).toMatchObject({ urls: URLS, engines: ENGINE_IDS });
});

test("without JavaScript, a link to the issue form takes the form's place", async () => {
  const page = await open(github.origin, false);
  expect(await page.locator("form").isVisible()).toBe(false);
  const href = await page.locator("noscript a").getAttribute("href");
  expect(href).toBe(`${github.origin}/issues/new?template=scan-request.yml`);
});
