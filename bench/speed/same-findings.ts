import { analyse } from "../../src/analysis/analyse.ts";
import type { Finding, Report } from "../../src/model/report.ts";
import { Settings } from "../../src/model/settings.ts";
import { DEFAULT_CHECKS, ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { scanUrls } from "../../tests/support/scanning.ts";

const MOST_SHOWN = 10;

/** Scans a site in four ways. Any finding that depends on the way fails the benchmark. */
export async function sameFindings(name: string, urls: string[]): Promise<void> {
  const ways = {
    "with reuse": [urls],
    "in reverse order": [urls.toReversed()],
    "in two shards": [0, 1].map((shard) => urls.filter((_, index) => index % 2 === shard)),
  };
  const expected = linesOf(await scanInShards(urls, [urls], false));
  console.log(`\n${name}: ${urls.length} pages, and ${expected.size} findings without reuse`);
  for (const [way, shards] of Object.entries(ways)) {
    const report = await scanInShards(urls, shards, true);
    const found = linesOf(report);
    const differences = [
      ...[...expected].filter((line) => !found.has(line)).map((line) => `- ${line}`),
      ...[...found].filter((line) => !expected.has(line)).map((line) => `+ ${line}`),
    ];
    const taken = report.pages.flatMap(({ coverage }) => coverage.reused ?? []);
    const controls = taken.filter(({ what }) => what === "control").length;
    console.log(`  ${way}: ${controls} controls reused, ${differences.length} differences`);
    for (const line of differences.slice(0, MOST_SHOWN)) console.log(`    ${line}`);
    if (differences.length > 0) process.exitCode = 1;
  }
}

async function scanInShards(urls: string[], shards: string[][], reuse: boolean): Promise<Report> {
  const options = { engines: [...ENGINE_IDS], checks: [...DEFAULT_CHECKS], screenshots: true };
  const scans = [];
  for (const shard of shards)
    scans.push(await scanUrls(shard, { ...options, settings: { reuse } }));
  const [first] = scans;
  if (!first) throw new Error("There are no pages to scan.");
  const results = scans.map(({ result }) => result);
  return analyse({ request: { ...first.request, urls }, results, settings: Settings.parse({}) });
}

function linesOf({ findings }: Report): Set<string> {
  return new Set(findings.map(lineOf));
}

function lineOf(finding: Finding): string {
  const { url, rule, locator, outcome, severity, state, declaration, engines } = finding;
  const ids = [finding.instanceId, finding.patternId, finding.causeId];
  const about = [new URL(url).pathname, rule, locator, outcome, severity, state?.steps];
  return [...about, engines.map(({ engine }) => engine), declaration?.selector, ...ids].join(" | ");
}
