// From journals to the published site, for 500 pages and for 5,000. Prints each figure against its target.
// Give it a file to keep the real scan in, and later runs need not scan again.

import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { groupBy } from "../src/model/group.ts";
import { PACKAGE_ROOT } from "../src/model/package.ts";
import { ScanResult } from "../src/model/scan-result.ts";
import { DEFAULT_CHECKS, ENGINE_IDS } from "../src/model/vocabulary.ts";
import { scanUrls } from "../tests/support/scanning.ts";
import { serveRealPages } from "./real-pages.ts";
import { writeJournals } from "./scale/journals.ts";
import type { Cost } from "./scale/stage.ts";
import { printAgainstTarget as print } from "./target.ts";

const [FEW, MANY] = [500, 5000];
/** Ten times the pages may take this many times as long, and still count as linear. */
const LINEAR = 12;
/** Two pages of each of the four sites. */
const SAMPLE = [0, 2, 8, 10, 19, 21, 23, 29];
/** Inside the package, from where it can import the dependencies. */
const STAGE = join(PACKAGE_ROOT, "dist", "scale-stage.js");

const real = await realScan(process.argv[2]);
const root = mkdtempSync(join(tmpdir(), "quorum-scale-"));
console.log(`Node ${process.version}, ${availableParallelism()} cores`);
try {
  // Built as the product is. tsx would add code that names each closure as it is made.
  await build({
    entryPoints: [join(import.meta.dirname, "scale/stage.ts")],
    outfile: STAGE,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
  });
  const [few, many] = [measure(FEW), measure(MANY)];
  console.log(`\n${MANY} pages against ${FEW}`);
  print("CPU time", many.cpu / few.cpu, LINEAR, "times");
  print("Most memory", many.megabytes, 2000, "MB");
  printLimits(join(root, `${MANY}`));
} finally {
  rmSync(STAGE, { force: true });
  if (process.env.KEEP_FOLDER) console.log(`The stores and sites are in ${root}.`);
  else rmSync(root, { recursive: true });
}

async function realScan(file?: string): Promise<ScanResult> {
  if (file && existsSync(file)) return ScanResult.parse(JSON.parse(readFileSync(file, "utf8")));
  const pages = await serveRealPages();
  const urls = pages.mixed.filter((_, index) => SAMPLE.includes(index));
  const options = { engines: [...ENGINE_IDS], checks: [...DEFAULT_CHECKS], screenshots: true };
  const { result } = await scanUrls(urls, options).finally(pages.close);
  if (file) writeFileSync(file, JSON.stringify(result));
  return result;
}

/** Two scans, so that the second has a baseline. Each stage is a process, as it is a job on GitHub. */
function measure(pages: number): Pick<Cost, "cpu" | "megabytes"> {
  console.log(`\n${pages} pages`);
  const folder = join(root, `${pages}`);
  writeJournals(real, pages, folder);
  const costs = ["first", "second", "site"].map((stage) => {
    const args = [STAGE, stage, folder];
    const cost: Cost = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
    const { what, wall, cpu, megabytes } = cost;
    console.log(`  ${what}: ${wall.toFixed(1)} s, ${cpu.toFixed(1)} s of CPU, ${megabytes} MB`);
    return cost;
  });
  return {
    cpu: costs.reduce((sum, { cpu }) => sum + cpu, 0),
    megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
  };
}

function printLimits(folder: string): void {
  for (const name of ["store", "site"]) {
    const paths = readdirSync(join(folder, name), { recursive: true, encoding: "utf8" });
    const sizes = paths.map((path) => statSync(join(folder, name, path)).size / 1e6);
    const entries = [...groupBy(paths, dirname).values()].map(({ length }) => length);
    print(
      `The ${name}`,
      sizes.reduce((sum, size) => sum + size),
      1000,
      "MB",
    );
    print(`Its largest file`, Math.max(...sizes), 100, "MB");
    print(`Its fullest folder`, Math.max(...entries), 3000, "entries");
  }
}
