// What share of a page's scan it takes to recheck one of its causes: npm run bench:recheck -- [FOLDER PAGE]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { needsOf } from "../src/analysis/recheck/needs.ts";
import { groupBy } from "../src/model/group.ts";
import { PACKAGE_ROOT } from "../src/model/package.ts";
import type { Cause, Report } from "../src/model/report.ts";
import { median } from "./median.ts";
import { complete, runProduct } from "./speed/product.ts";
import { serveStatic } from "./static-server.ts";
import { printAgainstTarget as print } from "./target.ts";

const ADMIN = join(PACKAGE_ROOT, "node_modules/startbootstrap-sb-admin-2");
const FIRST_CAUSES = 5;

const [site = ADMIN, page = "index.html"] = process.argv.slice(2);
const server = await serveStatic(site);
const folder = await mkdtemp(join(tmpdir(), "bench-recheck-"));
const file = join(folder, "report.json");
try {
  const { seconds, report } = complete(await runProduct([`${server.origin}/${page}`], []));
  await writeFile(file, JSON.stringify(report));
  console.log(`A scan of ${page} with the default settings: ${seconds.toFixed(1)} s`);
  const first = report.causes?.filter(({ failures }) => failures > 0).slice(0, FIRST_CAUSES) ?? [];
  for (const [tools, [{ causeId, rule }]] of groupBy(first, (each) => toolsFor(each, report))) {
    const taken = await median(() => timeRecheck(causeId));
    print(`${rule}, with ${tools}, ${taken.toFixed(1)} s`, (100 * taken) / seconds, 20, "%");
  }
} finally {
  server.close();
  await rm(folder, { recursive: true });
}

function toolsFor({ causeId }: Cause, report: Report): string {
  const findings = report.findings.filter((each) => each.causeId === causeId);
  const { engines, checks } = needsOf(findings, report);
  return [...engines, ...checks].join(", ");
}

async function timeRecheck(id: string): Promise<number> {
  const args = ["recheck", file, "--id", id, "--offline", "--allow-host", "127.0.0.1"];
  const started = performance.now();
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, "dist/main.js"), ...args], {
    stdio: "ignore",
  });
  const [code] = await once(child, "exit");
  if (code !== 1) throw new Error(`${id} is not fixed, but its recheck exited with ${code}.`);
  return (performance.now() - started) / 1000;
}
