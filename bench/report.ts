// How the HTML report copes with a very large scan. Prints each figure against its target.

import { mkdtemp, rm, stat } from "node:fs/promises";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { findChrome } from "../src/browser/chrome/find-chrome.ts";
import type { Report } from "../src/model/report.ts";
import { renderReport, writeReport } from "../src/report/formats.ts";
import { count } from "../src/report/wording.ts";
import { largeReport } from "../tests/support/sample-report.ts";
import { median, middleOf, RUNS } from "./median.ts";
import { printAgainstTarget as print } from "./target.ts";

/** Ten times the findings may take this many times as long, and still count as linear. */
const LINEAR = 12;

const browser = await chromium.launch({ executablePath: findChrome() });
const folder = await mkdtemp(join(tmpdir(), "quorum-bench-"));
console.log(
  `Node ${process.version}, Chrome ${browser.version()}, ${availableParallelism()} cores`,
);
console.log(`Times are the median of ${RUNS} runs.`);
try {
  for (const patterns of [200, 10_000]) {
    console.log(`\n500 pages, 50,000 findings in ${count(patterns, "cause")}`);
    const report = largeReport({ pages: 500, findings: 50_000, patterns });
    const tenth = largeReport({ pages: 50, findings: 5_000, patterns: patterns / 10 });
    await measureRendering(tenth, report);
    await measurePage(report);
  }
  console.log("\nAll in one file: 20 pages, 2,000 findings in 100 causes");
  await measurePage(largeReport({ pages: 20, findings: 2_000, patterns: 100 }));
} finally {
  await browser.close();
  await rm(folder, { recursive: true });
}

async function measureRendering(small: Report, large: Report): Promise<void> {
  renderReport(small);
  const short = await median(() => timeRendering(small));
  const long = await median(() => timeRendering(large));
  const times = `${short.toFixed(0)} ms for 5,000 findings, ${long.toFixed(0)} ms for 50,000`;
  print(`Rendering every format (${times})`, long / short, LINEAR, "times");
}

async function timeRendering(report: Report): Promise<number> {
  const start = performance.now();
  renderReport(report);
  return performance.now() - start;
}

async function measurePage(report: Report): Promise<void> {
  await writeReport(report, {}, folder);
  const file = join(folder, "report.html");
  print("report.html", (await stat(file)).size / 1e6, 5, "MB");

  const last = report.findings.at(-1)?.instanceId ?? "";
  const page = await browser.newPage();
  const usable = await median(async () => {
    await page.goto("about:blank");
    const start = performance.now();
    await page.goto(pathToFileURL(file).href, { waitUntil: "domcontentloaded" });
    await page.locator("#filter-q").fill(last);
    await page.locator(`[data-copy="${last}"]`).first().waitFor();
    return performance.now() - start;
  });
  print("From opening the file until a search by ID shows the last finding", usable, 2000, "ms");

  // A search for text waits for all of it, so the filters below are timed without loading.
  const loading = await timeFilter(page, "q", "services", true);
  console.log(`         The first search for text, straight after: ${loading.toFixed(0)} ms`);
  await timeFilter(page, "q", "services", false);
  const url = report.pages.at(-1)?.url ?? "";
  const filters = { q: "services item-4", severity: "serious", engine: "qualweb", page: url };
  for (const [name, value] of Object.entries(filters)) {
    const clearing: number[] = [];
    const setting = await median(async () => {
      const time = await timeFilter(page, name, value, true);
      clearing.push(await timeFilter(page, name, value, false));
      return time;
    });
    print(`Filtering by ${name}`, setting, 200, "ms");
    print(`Clearing ${name}`, middleOf(clearing), 200, "ms");
  }
  await page.close();
}

/** From the control's change until the frame that shows the result has been painted. */
function timeFilter(page: Page, name: string, value: string, isOn: boolean): Promise<number> {
  const selector = name === "q" ? "#filter-q" : `#filters [name=${name}][value="${value}"]`;
  return page.locator(selector).evaluate(
    async (control: HTMLInputElement, { value, isOn }) => {
      const counted = new Promise((resolve) => {
        const active = document.getElementById("active-filters") as HTMLElement;
        new MutationObserver(resolve).observe(active, {
          childList: true,
          characterData: true,
          subtree: true,
        });
      });
      const start = performance.now();
      if (control.type === "checkbox") control.checked = isOn;
      else control.value = isOn ? value : "";
      control.dispatchEvent(new Event("input", { bubbles: true }));
      await counted;
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      return performance.now() - start;
    },
    { value, isOn },
  );
}
