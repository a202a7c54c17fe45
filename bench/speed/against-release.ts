import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { complete, runProduct } from "./product.ts";
import { show } from "./show.ts";

const RELEASED_CHECKS = ["--checks", "keyboard,reflow,language,alt-text"];

/** Times the first release, built in `release`, and today's scan and rescan of the same pages. */
export async function againstRelease(urls: string[], release: string): Promise<void> {
  const before = complete(await runProduct(urls, [], release));
  const same = complete(await runProduct(urls, RELEASED_CHECKS));
  const full = complete(await runProduct(urls, []));
  console.log(`\nAll five on ${urls.length} pages. The release: ${before.seconds.toFixed(1)} s`);
  for (const [name, { seconds }, target] of [
    ["its four checks and the referee", same, 0.7],
    ["every default", full, 1.25],
  ] as const) {
    show(
      `${name}: ${seconds.toFixed(1)} s, times the release`,
      seconds / before.seconds,
      "≤",
      target,
    );
  }

  const folder = mkdtempSync(join(tmpdir(), "bench-rescan-"));
  const baseline = join(folder, "report.json");
  writeFileSync(baseline, JSON.stringify(full.report));
  const { seconds, report } = await runProduct(urls, ["--baseline", baseline, "--skip-unchanged"]);
  rmSync(folder, { recursive: true });
  const carried = report.pages.filter(({ carriedOverFrom }) => carriedOverFrom).length;
  show(
    `a rescan, ${carried} pages carried over: ${seconds.toFixed(1)} s, times as fast`,
    full.seconds / seconds,
    "≥",
    4,
  );
}

export async function largePage(url: string, release: string): Promise<void> {
  const before = await runProduct([url], [], release);
  const now = await runProduct([url], []);
  console.log("\nA 16,000-element page");
  for (const [name, { seconds, report }] of Object.entries({ "the release": before, now })) {
    const { engines = {}, checks = {} } = report.pages[0] ?? {};
    const runs = Object.entries({ ...engines, ...checks }).map(
      ([id, { status, ms }]) => `${id} ${status} ${ms} ms`,
    );
    console.log(`  ${name}: ${seconds.toFixed(1)} s; ${runs.join(", ")}`);
  }
  show("times the release", now.seconds / before.seconds, "≤", 0.5);
}
