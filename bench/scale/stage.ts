// One stage of the scale benchmark, in a process of its own so that its memory can be measured.

import { join } from "node:path";
import { picturesOf } from "../../src/analysis/pictures.ts";
import type { ScanResult } from "../../src/model/scan-result.ts";
import { Settings } from "../../src/model/settings.ts";
import { readJournal } from "../../src/scan/journal.ts";
import { renderSite } from "../../src/site/render.ts";
import { readBaseline, storeScan } from "../../src/site/store.ts";
import { onDay, reportOf } from "../../tests/support/results.ts";
import { journalIn, SHARDS } from "./journals.ts";

export interface Cost {
  what: string;
  /** Seconds. */
  wall: number;
  cpu: number;
  /** The most that the process had in memory. */
  megabytes: number;
}

const [stage = "", folder = ""] = process.argv.slice(2);
const store = join(folder, "store");

// Starting Node takes the same time for any number of pages, and would flatter the ratio.
const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
const what = stage === "site" ? await render() : await publish();
const { user, system } = process.cpuUsage(cpuBefore);
const cost: Cost = {
  what,
  wall: (performance.now() - started) / 1000,
  cpu: (user + system) / 1e6,
  megabytes: Math.round((process.resourceUsage().maxRSS * 1024) / 1e6),
};
console.log(JSON.stringify(cost));

/** What the workflow's publish step does, short of pushing. */
async function publish(): Promise<string> {
  const time = onDay(stage === "first" ? 1 : 8);
  const results: ScanResult[] = [];
  for (let shard = 0; shard < SHARDS; shard++) {
    const journal = await readJournal(journalIn(folder, shard));
    results.push({ ...journal, startedAt: time, finishedAt: time });
  }
  const baseline = await readBaseline(store, 1);
  const report = reportOf(
    results.flatMap(({ pages }) => pages),
    { results, baseline },
  );
  await storeScan(store, {
    issue: { number: 1, url: null, title: "A large site", schedule: "weekly", openedAt: time },
    id: stage,
    requestHash: "",
    runUrl: null,
    report,
    pictures: picturesOf(report, results),
  });
  return `Analysing and storing the ${stage} scan, with ${report.findings.length} findings`;
}

async function render(): Promise<string> {
  const site = { repositoryUrl: null, settings: Settings.parse({}) };
  const kept = await renderSite(store, join(folder, "site"), site);
  return `Rendering the site, with ${kept.length} full reports`;
}
