import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { complete, type ProductRun, runProduct } from "./product.ts";

/** Times a default scan. `reference` is the folder of another version, which scans the same pages. */
export async function timeScan(name: string, urls: string[], reference?: string): Promise<void> {
  const run = complete(await runProduct(urls, []));
  const { seconds, peakMegabytes } = run;
  const each = (seconds / urls.length).toFixed(1);
  console.log(
    `\n${name}: ${seconds.toFixed(1)} s, ${each} s a page, ${peakMegabytes.toFixed(0)} MB`,
  );
  console.log(`  ms a page, with pages side by side: ${profile(run)}`);
  if (!reference) return;
  const other = (await runProduct(urls, [], reference)).seconds;
  console.log(`  ${(seconds / other).toFixed(2)} of the other version's ${other.toFixed(1)} s`);
}

export async function timeRescan(urls: string[]): Promise<void> {
  const full = complete(await runProduct(urls, []));
  const folder = mkdtempSync(join(tmpdir(), "bench-rescan-"));
  const baseline = join(folder, "report.json");
  writeFileSync(baseline, JSON.stringify(full.report));
  const { seconds, report } = await runProduct(urls, ["--baseline", baseline, "--skip-unchanged"]);
  rmSync(folder, { recursive: true });
  const carried = report.pages.filter(({ carriedOverFrom }) => carriedOverFrom).length;
  console.log(`\n${urls.length} pages: ${full.seconds.toFixed(1)} s`);
  console.log(`  a rescan that carries over ${carried} of them: ${seconds.toFixed(1)} s`);
}

export function profile({ report }: ProductRun): string {
  const runs = report.pages.flatMap(({ engines, referee, checks, phases }) =>
    Object.entries({ ...engines, ...referee, ...checks, ...phases }),
  );
  const totals = new Map<string, number>();
  for (const [id, { ms }] of runs) totals.set(id, (totals.get(id) ?? 0) + ms);
  return [...totals].map(([id, ms]) => `${id} ${Math.round(ms / report.pages.length)}`).join(", ");
}
