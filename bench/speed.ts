// npm run bench:speed -- [PART…] [--against COMMIT] [--pages N]. Run it on an idle machine.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { DEFAULT_CHECKS, ENGINE_IDS, type EngineId } from "../src/model/vocabulary.ts";
import { serveLivelyPages } from "./lively-pages.ts";
import { serveRealPages } from "./real-pages.ts";
import { buildRelease } from "./release.ts";
import { complete, runProduct } from "./speed/product.ts";
import { floor, usualWay } from "./speed/references.ts";
import { sameFindings } from "./speed/same-findings.ts";
import { show } from "./speed/show.ts";
import { profile, timeRescan, timeScan } from "./speed/timings.ts";

const LEAN = ["--checks", "none", "--no-screenshots"];
const PARTS: Record<string, () => Promise<void>> = {
  sites: () => forEachSite((name, urls) => timeScan(name, urls, other?.root)),
  unrelated: () => timeScan("Unrelated pages", lively.unrelated, other?.root),
  application: () => timeScan("An application page", [lively.application], other?.root),
  same: () => forEachSite(sameFindings),
  large: () => timeScan("A page of 16,000 elements", [pages.large], other?.root),
  rescan: () => timeRescan(pages.mixed),
  two: () => sideBySide("axe + AccessLint", ["axe", "accesslint"]),
  five: () => sideBySide("All five", [...ENGINE_IDS]),
  scale,
  validation,
};

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { against: { type: "string" }, pages: { type: "string", default: "20" } },
});
const asked = positionals.length > 0 ? positionals : ["sites", "unrelated", "application"];
if (!asked.every((part) => part in PARTS)) {
  throw new Error(`The parts are: ${Object.keys(PARTS).join(", ")}.`);
}

const [pages, lively] = await Promise.all([serveRealPages(), serveLivelyPages()]);
const other = values.against === undefined ? undefined : buildRelease(values.against);
console.log(`${availableParallelism()} cores, ${cpus()[0]?.model}, Node ${process.version}`);
try {
  for (const part of asked) await PARTS[part]?.();
} finally {
  pages.close();
  lively.close();
  other?.remove();
}

async function forEachSite(work: (name: string, urls: string[]) => Promise<void>): Promise<void> {
  for (const [name, urls] of Object.entries(lively.sites))
    await work(name, urls.slice(0, Number(values.pages)));
}

async function sideBySide(name: string, engines: EngineId[]): Promise<void> {
  const flags = ["--engines", engines.join(",")];
  const lean = complete(await runProduct(pages.mixed, [...flags, ...LEAN]));
  const workload = lean.report.pages.map(({ url, coverage }) => ({
    url,
    dark: coverage.colourModes.includes("dark"),
  }));
  const bare = await floor(workload, engines);
  const full = complete(await runProduct(pages.mixed, flags));
  const darkPages = workload.filter(({ dark }) => dark).length;
  console.log(`\n${name}: ${workload.length} pages, ${darkPages} with a dark pass`);
  console.log(`  floor: ${bare.toFixed(1)} s`);
  show(
    `no checks or screenshots: ${lean.seconds.toFixed(1)} s, times the floor`,
    lean.seconds / bare,
    "≤",
    1.3,
  );
  show(
    `default checks and screenshots: ${full.seconds.toFixed(1)} s, times the floor`,
    full.seconds / bare,
    "≤",
    2.2,
  );
  console.log(`  ms a page, with pages side by side: ${profile(full)}`);
  if (engines.length < ENGINE_IDS.length) return;
  const usual = await usualWay(workload, engines);
  show(
    `the usual way: ${usual.toFixed(1)} s, times the product with defaults`,
    usual / full.seconds,
    "≥",
    3,
  );
}

async function scale(): Promise<void> {
  const copies = Array.from({ length: 10 }, (_, copy) =>
    pages.fifty.map((url) => `${url}?copy=${copy}`),
  );
  const few = complete(await runProduct(pages.fifty, []));
  const many = complete(await runProduct(copies.flat(), []));
  const [each50, each500] = [few.seconds / 50, many.seconds / 500];
  console.log(
    `\nAll five with defaults: ${each50.toFixed(2)} s a page for 50, ${each500.toFixed(2)} s for 500`,
  );
  show("time a page, 500 against 50", each500 / each50, "≤", 1.1);
  show(`peak memory in MB (${few.peakMegabytes.toFixed(0)} for 50)`, many.peakMegabytes, "≤", 3000);
}

async function validation(): Promise<void> {
  const without = complete(await runProduct(pages.fifty, []));
  const checks = [...DEFAULT_CHECKS, "html", "css"].join(",");
  const withIt = complete(await runProduct(pages.fifty, ["--checks", checks]));
  console.log(
    `\nAll five on 50 pages: ${without.seconds.toFixed(1)} s, and ${withIt.seconds.toFixed(1)} s with validation`,
  );
  show("per cent added", (withIt.seconds / without.seconds - 1) * 100, "≤", 25);
}
