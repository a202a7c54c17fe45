import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/model/package.ts";
import { Report } from "../../src/model/report.ts";
import { descendantsOf, readProc } from "../../tests/support/processes.ts";

export interface ProductRun {
  seconds: number;
  /** Of the command and all its processes, with shared pages counted once. */
  peakMegabytes: number;
  report: Report;
}

/** The built command line, from its start to its exit. */
export async function runProduct(
  urls: string[],
  flags: string[],
  root = PACKAGE_ROOT,
): Promise<ProductRun> {
  const out = mkdtempSync(join(tmpdir(), "bench-speed-"));
  const args = ["scan", ...urls, ...flags, "--offline", "--allow-host", "127.0.0.1", "--out", out];
  const started = performance.now();
  const child = spawn(process.execPath, [join(root, "dist/main.js"), ...args], {
    stdio: "ignore",
  });
  let peakMegabytes = 0;
  const sampler = setInterval(() => {
    peakMegabytes = Math.max(peakMegabytes, megabytesOfFamily(child.pid ?? 0));
  }, 2000);
  const [code] = await once(child, "exit");
  const seconds = (performance.now() - started) / 1000;
  clearInterval(sampler);
  if (code !== 0) throw new Error(`The scan with ${flags.join(" ")} exited with ${code}.`);
  const report = Report.parse(JSON.parse(readFileSync(join(out, "report.json"), "utf8")));
  rmSync(out, { recursive: true });
  return { seconds, peakMegabytes, report };
}

/** A scan that left something out is fast for the wrong reason, so it fails the benchmark. */
export function complete(run: ProductRun): ProductRun {
  for (const { url, status, reason, checks } of run.report.pages) {
    const unfinished = Object.entries(checks).filter(([, check]) => check.status !== "ok");
    if (status === "scanned" && unfinished.length === 0) continue;
    console.error(`${url} was not fully scanned: ${reason ?? JSON.stringify(unfinished)}`);
    process.exitCode = 1;
  }
  return run;
}

function megabytesOfFamily(root: number): number {
  const kilobytes = [root, ...descendantsOf(root).map(({ pid }) => pid)].map((pid) =>
    Number(/^Pss:\s+(\d+)/m.exec(readProc(pid, "smaps_rollup"))?.[1] ?? 0),
  );
  return kilobytes.reduce((sum, each) => sum + each) / 1024;
}
