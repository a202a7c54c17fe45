// Follows the steps of each finding on real pages, as a reader would, and sees whether they get there:
// npm run bench:steps -- [FOLDER PAGE...]
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findChrome } from "../src/browser/chrome/find-chrome.ts";
import { exploringSteps } from "../src/model/exploring-steps.ts";
import { groupBy } from "../src/model/group.ts";
import { PACKAGE_ROOT } from "../src/model/package.ts";
import type { Finding } from "../src/model/report.ts";
import { VIEWPORT_SIZES } from "../src/model/vocabulary.ts";
import { mainMessage } from "../src/report/agreement.ts";
import { listingOf } from "../src/report/listing/listing-of.ts";
import { allGroups } from "../src/report/listing.ts";
import { isCurrent } from "../src/report/sections.ts";
import { runProduct } from "./speed/product.ts";
import { serveStatic } from "./static-server.ts";
import { takeStep } from "./steps/take-step.ts";
import { whyNotSeen } from "./steps/why-not-seen.ts";
import { printAgainstTarget as print } from "./target.ts";

const FLAGS = ["--engines", "axe", "--checks", "interact", "--page-timeout", "300"];
const ADMIN = join(PACKAGE_ROOT, "node_modules/startbootstrap-sb-admin-2");

const [folder = ADMIN, ...named] = process.argv.slice(2);
const pages = named.length > 0 ? named : readdirSync(folder).filter((name) => /\.html$/.test(name));
const server = await serveStatic(folder);
const browser = await chromium.launch({ executablePath: findChrome() });
try {
  const urls = pages.map((page) => `${server.origin}/${page}`);
  const { report } = await runProduct(urls, FLAGS);
  const findings = report.findings.filter(({ state }) => exploringSteps(state).length > 0);
  const states = groupBy(findings, ({ url, state }) => JSON.stringify([url, state?.steps]));
  const lost: string[] = [];
  for (const inState of states.values()) lost.push(...(await replay(inState)));

  const unpictured = allGroups(listingOf(report))
    .filter(({ section }) => isCurrent(section))
    .flatMap(({ instances }) => [...groupBy(instances, ({ state }) => state?.steps.join())])
    .filter(([steps, instances]) => steps && !instances.some(({ screenshot }) => screenshot))
    .flatMap(([, instances]) => instances);
  console.log(
    `${findings.length} findings have steps, in ${states.size} states of ${urls.length} pages.`,
  );
  if (findings.length === 0) process.exitCode = 1;
  print("Findings that their steps do not lead to", lost.length, 1, "findings");
  print("Findings whose card has no picture of their state", unpictured.length, 1, "findings");
  for (const line of lost) console.log(line);
  for (const { url, rule, state } of unpictured)
    console.log(`No picture: ${url} ${rule.id} after ${state?.steps.join(", then ")}`);
} finally {
  await browser.close();
  server.close();
}

/** A line for each of one state's findings that cannot be seen after its steps, on a fresh page. */
async function replay(findings: [Finding, ...Finding[]]): Promise<string[]> {
  const [{ url, state, viewports }] = findings;
  const steps = exploringSteps(state);
  const page = await browser.newPage({ viewport: VIEWPORT_SIZES[viewports[0] ?? "desktop"] });
  const line = (finding: Finding, why: string): string =>
    [
      `${url} ${finding.rule} ${finding.xpath}`,
      mainMessage(finding),
      steps.join(", then "),
      why,
    ].join("\n  ");
  try {
    await page.route("**", (route) =>
      route.request().url().startsWith(`${server.origin}/`) ? route.continue() : route.abort(),
    );
    await page.goto(url);
    for (const step of steps) await takeStep(page, step);
    const lines: string[] = [];
    for (const finding of findings) {
      const why = await whyNotSeen(page, finding);
      if (why) lines.push(line(finding, why));
    }
    return lines;
  } catch (error) {
    return findings.map((finding) => line(finding, `${error}`.split("\n")[0] ?? ""));
  } finally {
    await page.close();
  }
}
