// npm run bench:speed [-- PART…]. Run it on an idle machine.
import { availableParallelism, cpus } from "node:os";
import { Settings } from "../src/model/settings.ts";
import { DEFAULT_CHECKS, ENGINE_IDS, type EngineId } from "../src/model/vocabulary.ts";
import { serveRealPages } from "./real-pages.ts";
import { type ProductRun, runProduct } from "./speed/product.ts";
import { floor, usualWay } from "./speed/references.ts";

const LEAN = ["--checks", "none", "--no-screenshots"];
const PARTS: Record<string, () => Promise<void>> = {
  two: () => sideBySide("axe + AccessLint", ["axe", "accesslint"]),
  five: () => sideBySide("All five", [...ENGINE_IDS]),
  scale,
  large,
  validation,
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!asked.every((part) => part in PARTS)) {
  throw new Error(`The parts are: ${Object.keys(PARTS).join(", ")}.`);
}

const pages = await serveRealPages();
console.log(`${availableParallelism()} cores, ${cpus()[0]?.model}, Node ${process.version}`);
try {
  for (const part of asked) await PARTS[part]?.();
} finally {
  pages.close();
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

async function large(): Promise<void> {
  const { seconds, report } = await runProduct([pages.large], []);
  const { engines = {}, checks = {} } = report.pages[0] ?? {};
  const runs = Object.entries({ ...engines, ...checks }).map(
    ([id, { status, ms }]) => `${id} ${status} ${ms} ms`,
  );
  console.log(`\nA 16,000-element page: ${runs.join(", ")}`);
  show("seconds, with start-up and reports", seconds, "≤", Settings.parse({}).pageTimeoutSeconds);
  const finished = [engines.axe, engines.accesslint].filter((run) => run?.status === "ok");
  show("of axe and AccessLint, finished", finished.length, "≥", 2);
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

/** A scan that left something out is fast for the wrong reason, so it fails the benchmark. */
function complete(run: ProductRun): ProductRun {
  for (const { url, status, reason, checks } of run.report.pages) {
    const unfinished = Object.entries(checks).filter(([, check]) => check.status !== "ok");
    if (status === "scanned" && unfinished.length === 0) continue;
    console.error(`${url} was not fully scanned: ${reason ?? JSON.stringify(unfinished)}`);
    process.exitCode = 1;
  }
  return run;
}

function profile({ report }: ProductRun): string {
  const runs = report.pages.flatMap(({ engines, checks }) =>
    Object.entries({ ...engines, ...checks }),
  );
  const totals = new Map<string, number>();
  for (const [id, { ms }] of runs) totals.set(id, (totals.get(id) ?? 0) + ms);
  return [...totals].map(([id, ms]) => `${id} ${Math.round(ms / report.pages.length)}`).join(", ");
}

function show(label: string, value: number, sign: "≤" | "≥", target: number): void {
  const met = sign === "≤" ? value <= target : value >= target;
  console.log(
    `  ${label}: ${value.toFixed(2)} (target ${sign} ${target}: ${met ? "met" : "MISSED"})`,
  );
}
