// What the tests that read a report in Chrome share.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import type { Report } from "../../src/model/report.ts";
import { writeReport } from "../../src/report/formats.ts";
import { newFolder } from "../support/folders.ts";

export type Reader = Awaited<ReturnType<typeof startReader>>;

export async function startReader() {
  const browser = await chromium.launch({ executablePath: findChrome() });
  const root = newFolder();
  return {
    browser,
    root,
    async written(name: string, report: Report, pictures = {}) {
      await writeReport(report, pictures, join(root, name));
      return pathToFileURL(join(root, name, "report.html")).href;
    },
    /** Fails the test on a script error, a breach of the policy or an outside request. */
    async open(url: string, options: BrowserContextOptions = {}) {
      const page = await browser.newPage(options);
      const problems: string[] = [];
      const folder = new URL(".", url).href;
      page.on("pageerror", (error) => problems.push(error.message));
      page.on(
        "console",
        (line) => /Security Policy/.test(line.text()) && problems.push(line.text()),
      );
      page.on(
        "request",
        (request) => request.url().startsWith(folder) || problems.push(request.url()),
      );
      onTestFinished(async () => {
        await page.close();
        expect(problems).toEqual([]);
      });
      await page.goto(url);
      return page;
    },
    close: () => browser.close(),
  };
}

export async function tabTo(page: Page, selector: string, key = "Tab") {
  for (let presses = 0; presses < 100; presses++) {
    await page.keyboard.press(key);
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
  }
  throw new Error(`The keyboard never reached ${selector}`);
}

export const soon = <Value>(read: () => Promise<Value>) => expect.poll(read);
export const announced = (page: Page) => soon(() => page.locator("#announcer").textContent());
export const focused = (page: Page) => page.evaluate(() => document.activeElement.id);
export const listed = (page: Page) =>
  page.locator("[data-copy]").evaluateAll((all) => all.map((button) => button.dataset.copy));
