// Counts what a person is asked to review on real pages: npm run bench:noise -- [SET…] [--out DIR]
// The reports are kept in DIR, if given.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { categoryOf } from "../src/model/category.ts";
import type { Report } from "../src/model/report.ts";
import { summarise } from "../src/report/summary.ts";
import { serveBuiltPages } from "./built-pages.ts";
import { serveLivelyPages } from "./lively-pages.ts";
import { serveRealPages } from "./real-pages.ts";
import { complete, runProduct } from "./speed/product.ts";

const FLAGS = ["--engines", "all", "--no-screenshots", "--page-timeout", "300"];
/** On the median page of each set. */
const MOST_QUESTIONS = 5;
const SETS = ["lively", "built", "application", "manuals"] as const;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { out: { type: "string" } },
});
const chosen = SETS.filter((name) => positionals.length === 0 || positionals.includes(name));
if (chosen.length < new Set(positionals).size) {
  console.error(`Usage: npm run bench:noise -- [${SETS.join("|")}]… [--out DIR]`);
  process.exit(2);
}

console.log(
  "| Set | Pages | Questions | On the median page | On the worst page | Failures | Removed by the first ten causes |",
);
console.log("|---|---|---|---|---|---|---|");
for (const name of chosen) {
  const { urls, close } = await serve(name);
  const { report } = complete(await runProduct(urls, FLAGS).finally(close));
  if (values.out) keep(report, join(values.out, name));
  console.log(`| ${[name, ...measure(report)].join(" | ")} |`);
}

async function serve(set: (typeof SETS)[number]): Promise<{ urls: string[]; close(): void }> {
  if (set === "built") return serveBuiltPages();
  if (set === "lively") {
    const { chosen: urls, close } = await serveLivelyPages();
    return { urls, close };
  }
  const { application, mixed, close } = await serveRealPages();
  const manuals = mixed.filter((url) => !application.includes(url));
  return { urls: set === "application" ? application : manuals, close };
}

function measure(report: Report): (string | number)[] {
  const { pages, findings, rules } = report;
  const questions = findings.filter((finding) => categoryOf(finding, rules) === "review");
  const counts = pages
    .map((page) => questions.filter(({ url }) => url === page.url).length)
    .sort((a, b) => a - b);
  const median = counts[Math.floor(counts.length / 2)] ?? 0;
  if (median > MOST_QUESTIONS) process.exitCode = 1;
  const { failures, topFixes } = summarise(report);
  const removed = Math.round(topFixes.reduce((sum, { share }) => sum + share, 0) * 100);
  return [pages.length, questions.length, median, counts.at(-1) ?? 0, failures, `${removed}%`];
}

function keep(report: Report, folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "report.json"), JSON.stringify(report));
}
