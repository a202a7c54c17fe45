// What the jobs of a five-URL request, and the action, spend on installing and building. Each starts
// as on a hosted runner: a fresh checkout, an empty npm cache, and a browser that is there already.
// It measures the last commit, and runs on Linux.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/model/package.ts";
import { DEFAULT_CHECKS } from "../src/model/vocabulary.ts";
import { bytesIn } from "../src/site/retention.ts";

const TICKS_A_SECOND = 100;

/** A list of URLs needs no discovery, so that job does not run. */
const JOBS = [
  { name: "plan", steps: "plan", browser: false },
  { name: "scan", steps: "scan", browser: true },
  { name: "publish", steps: "publish", browser: false },
  { name: "deploy", steps: "render deploy", browser: false },
  { name: "comment", steps: "comment", browser: false },
];
const ACTION = { name: "the action", steps: "action", browser: true };

const MEASURES = ["wall s", "CPU s", "cached MB", "installed MB"] as const;
type Cost = Record<(typeof MEASURES)[number], number>;

console.log(`Node ${process.version}, ${availableParallelism()} cores`);
const costs: Cost[] = [];
for (const job of JOBS) {
  const cost = await measure(job);
  print(job.name, cost);
  costs.push(cost);
}
print("the request", sum(costs));
print(ACTION.name, await measure(ACTION));

async function measure({ steps, browser }: (typeof JOBS)[number]): Promise<Cost> {
  const folder = mkdtempSync(join(tmpdir(), "bench-set-up-"));
  const [checkout, cache, archive] = [
    join(folder, "checkout"),
    join(folder, "cache"),
    join(folder, "source.tar"),
  ];
  try {
    mkdirSync(checkout);
    execFileSync("git", ["archive", "--output", archive, "HEAD"], { cwd: PACKAGE_ROOT });
    execFileSync("tar", ["-xf", archive], { cwd: checkout });
    const env = {
      ...process.env,
      npm_config_cache: cache,
      npm_config_local_prefix: undefined,
      WITH_BROWSER: `${browser}`,
      FOR_STEPS: steps,
      FOR_CHECKS: DEFAULT_CHECKS.join(),
    };
    const [started, spent] = [performance.now(), secondsOfChildren()];
    execFileSync(process.execPath, ["scripts/setup.js"], { cwd: checkout, env, stdio: "pipe" });
    return {
      "wall s": (performance.now() - started) / 1000,
      "CPU s": secondsOfChildren() - spent,
      "cached MB": (await bytesIn(join(cache, "_cacache"))) / 1e6,
      "installed MB": (await bytesIn(join(checkout, "node_modules"))) / 1e6,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The user and system time of all the programs that this one has waited for. */
function secondsOfChildren(): number {
  const fields = readFileSync("/proc/self/stat", "utf8")
    .replace(/^.*\) /, "")
    .split(" ");
  return (Number(fields[13]) + Number(fields[14])) / TICKS_A_SECOND;
}

function sum(costs: Cost[]): Cost {
  const totals = MEASURES.map((name) => [
    name,
    costs.reduce((total, cost) => total + cost[name], 0),
  ]);
  return Object.fromEntries(totals);
}

function print(name: string, cost: Cost): void {
  const cells = MEASURES.map((measure) => `${cost[measure].toFixed(1)} ${measure}`);
  console.log(`${name.padEnd(12)} ${cells.join(", ")}`);
}
