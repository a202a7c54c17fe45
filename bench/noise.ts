// Counts what a person is asked to review on real pages, against the first release: npm run bench:noise
import { categoryOf } from "../src/model/category.ts";
import type { Report } from "../src/model/report.ts";
import { summarise } from "../src/report/summary.ts";
import { serveRealPages } from "./real-pages.ts";
import { buildRelease } from "./release.ts";
import { runProduct } from "./speed/product.ts";

const FLAGS = ["--engines", "all", "--no-screenshots"];

const pages = await serveRealPages();
const release = buildRelease();
try {
  const before = reviewItems((await runProduct(pages.mixed, FLAGS, release.root)).report);
  const { report } = await runProduct(pages.mixed, FLAGS);
  const now = reviewItems(report);
  const application = summarise((await runProduct(pages.application, FLAGS)).report);
  const removed = application.topFixes.reduce((sum, { share }) => sum + share, 0);
  const rows: [string, string | number, string, boolean][] = [
    [
      "Items to review",
      `${now.total}, against ${before.total}`,
      "A fifth at most",
      now.total * 5 <= before.total,
    ],
    [
      "On the median page",
      `${now.median}, against ${before.median}`,
      "10 at most",
      now.median <= 10,
    ],
    [
      "Failures of the application that its first ten causes remove",
      `${Math.round(removed * 100)}% of ${application.failures}`,
      "Half at least",
      removed >= 0.5,
    ],
    [
      "Pages scanned in full",
      `${now.complete} of ${pages.mixed.length}`,
      "All",
      now.complete === pages.mixed.length,
    ],
  ];
  console.log("| Measure | Result | Target |\n|---|---|---|");
  for (const [name, result, target, met] of rows) {
    console.log(`| ${name} | ${result} | ${target}: ${met ? "met" : "**missed**"} |`);
  }
  process.exitCode = rows.every(([, , , met]) => met) ? 0 : 1;
} finally {
  pages.close();
  release.remove();
}

function reviewItems({
  pages,
  findings,
  rules,
}: Report): Record<"total" | "median" | "complete", number> {
  const items = findings.filter((finding) => categoryOf(finding, rules) === "review");
  const counts = pages.map((page) => items.filter(({ url }) => url === page.url).length);
  return {
    total: items.length,
    median: counts.sort((a, b) => a - b)[Math.floor(counts.length / 2)] ?? 0,
    complete: pages.filter(({ status }) => status === "scanned").length,
  };
}
