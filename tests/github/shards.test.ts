import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { journalFile, readPlan, writePages } from "../../src/github/job-artifacts.ts";
import { readPreviousReport } from "../../src/github/previous-report.ts";
import { matrixOf, shardsOf } from "../../src/github/shards.ts";
import { Settings } from "../../src/model/settings.ts";
import {
  pageWithoutAlt,
  pretendToScan,
  startService,
  TWO_PAGES,
} from "../support/github/service.ts";
import { serve } from "../support/server.ts";

const MODEL = { endpoint: "https://model.example/v1", name: "small" };

function pages(count: number, host = "www.example.org") {
  return Array.from({ length: count }, (_, index) => `https://${host}/${index}`);
}

function sum(figures: number[]) {
  return figures.reduce((total, figure) => total + figure, 0);
}

test("shards hold each page once, and share out the load on a site and the model's calls", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 125 }), { minLength: 1, maxLength: 4 });
  const limits = fc.tuple(fc.integer({ min: 1, max: 16 }), fc.nat(60));
  fc.assert(
    fc.property(sizes, limits, (counts, [perHostConcurrency, maxCalls]) => {
      const sites = counts.map((count, index) => pages(count, `site-${index}.example`));
      const settings = Settings.parse({ perHostConcurrency, model: { ...MODEL, maxCalls } });
      const shards = shardsOf(sites.flat(), settings);
      expect(shards.flatMap(({ urls }) => urls).sort()).toEqual(sites.flat().sort());
      expect(shards.every((shard) => Settings.safeParse(shard.settings).success)).toBe(true);
      expect(sum(shards.map((shard) => shard.settings.model?.maxCalls ?? 0))).toBe(maxCalls);
      for (const site of sites) {
        const visiting = shards.filter(({ urls }) => urls.some((url) => site.includes(url)));
        const load = sum(visiting.map((shard) => shard.settings.perHostConcurrency));
        expect(load).toBeLessThanOrEqual(perHostConcurrency);
      }
    }),
  );
});

test.each([1, 2, 7, 25, 500])("500 pages on %i sites fit even if every one times out", (sites) => {
  const settings = Settings.parse({});
  const urls = pages(500).map((url, index) => url.replace("www", `site-${index % sites}`));
  const longest = Math.max(...shardsOf(urls, settings).map((shard) => shard.urls.length));
  expect((longest * settings.pageTimeoutSeconds) / 60).toBeLessThan(settings.scanTimeoutMinutes);
});

test("of a large scan's shards, those that may run at once keep within a site's limit", () => {
  const limits = fc.tuple(fc.integer({ min: 501, max: 5000 }), fc.integer({ min: 1, max: 16 }));
  fc.assert(
    fc.property(limits, ([count, perHostConcurrency]) => {
      const [urls, settings] = [pages(count), Settings.parse({ perHostConcurrency, model: MODEL })];
      const shards = shardsOf(urls, settings);
      const { parallel } = matrixOf({ urls }, settings);
      const shares = shards.map((shard) => shard.settings.perHostConcurrency);
      expect(
        shards
          .flatMap((shard) => shard.urls)
          .sort()
          .join(),
      ).toBe(urls.toSorted().join());
      expect(Math.min(...shares)).toBeGreaterThan(0);
      expect(Math.max(...shares) * parallel).toBeLessThanOrEqual(perHostConcurrency);
      expect(sum(shards.map((shard) => shard.settings.model?.maxCalls ?? 0))).toBe(50);
      const longest = Math.max(...shards.map((shard) => shard.urls.length));
      expect((longest * settings.pageTimeoutSeconds) / 60).toBeLessThan(
        settings.scanTimeoutMinutes,
      );
    }),
    { numRuns: 20 },
  );
});

test("1,000 pages of a sitemap go through eight jobs, four at a time, into one report", async () => {
  const { hub, actions, steps, settle, report, timesRun } = await startService();
  const site = await serve({});
  onTestFinished(site.close);
  site.routes["/sitemap.txt"] = Array.from({ length: 1100 }, (_, n) => `${site.origin}/${n}`).join(
    "\n",
  );
  actions.vars = { A11Y_QUORUM_ALLOW_HOSTS: "127.0.0.1" };
  steps.scan = pretendToScan((url) => ({ ...pageWithoutAlt(url), targets: [] }));
  steps.render = () => Promise.reject(new Error("Not needed"));
  hub.open("writer", "SCAN: Town", `${site.origin}/sitemap.txt\nPages: 1,000`);
  const [run] = await settle();
  expect([timesRun("scan"), run.parallel]).toEqual([8, 4]);
  expect(report(hub.stored()[0]).pages).toHaveLength(1000);
  expect(hub.replies(1)[0]).toContain("found in 1,000 pages scanned.");
});

test("a dead or malformed shard costs its own pages, and none speaks for another's", async () => {
  const { hub, steps, settle, report } = await startService();
  const urls = pages(60);
  const [, second, third] = shardsOf(urls, Settings.parse({}));
  steps.scan = async (job) => {
    if (job.env.SHARD === "1") throw new Error("The runner was lost");
    const future = { startedAt: "2099-01-01T00:00:00Z", finishedAt: "2099-01-01T00:00:00Z" };
    await pretendToScan(pageWithoutAlt, future)(job);
    const foreign = [second?.urls[0] ?? "", "https://www.example.net/"].map(pageWithoutAlt);
    const line = { pages: job.env.SHARD === "0" ? foreign : [{ url: 1 }] };
    appendFileSync(journalFile(job, Number(job.env.SHARD)), `${JSON.stringify(line)}\n`);
    return {};
  };
  hub.open("writer", "SCAN: Town", urls.join("\n"));
  await settle();

  const { scan, pages: results } = report(hub.stored()[0]);
  const missed = results.filter(({ code }) => code === "not-run").map(({ url }) => url);
  expect(results.map(({ url }) => url)).toEqual(urls);
  expect(missed.sort()).toEqual([second, third].flatMap((shard) => shard?.urls ?? []).sort());
  expect(scan.startedAt).toMatch(/^2027-03-03/);
  expect(hub.replies(1)[0]).toContain("40 pages could not be scanned");
});

test("a plan that a later job has altered is not published", async () => {
  const { hub, actions, steps, settle } = await startService();
  steps.scan = (job) => {
    const file = join(actions.runs[0]?.artifacts.get("plan") ?? "", "plan.json");
    writeFileSync(file, readFileSync(file, "utf8").replace("Town", "Something else"));
    return pretendToScan()(job);
  };
  hub.open("writer", "SCAN: Town", TWO_PAGES);
  await settle();
  expect(hub.stored()).toEqual([]);
  expect(hub.replies(1)).toEqual([expect.stringContaining("The scan failed")]);
});

test("discovery is held to the request, hears of the last pages, and may find none", async () => {
  const settings = { access: { domains: ["example.org"] } };
  const { hub, steps, settle, runQueues, report } = await startService({ settings });
  let [found, previous] = [["https://www.example.net/", ...pages(9)], [""]];
  steps.discover = async (job) => {
    ({ previous } = await readPlan(job));
    await writePages(job, { urls: found, rejected: [], notes: ["The sitemap is empty."] });
    return { outputs: { shards: found.length > 0 ? "[0]" : "[]", parallel: 1 } };
  };
  hub.open("writer", "WEEKLY: Town", "https://www.example.org/\nPages: 3");
  await settle();
  expect(report(hub.stored()[0]).pages.map(({ url }) => url)).toEqual(pages(2));

  found = [];
  hub.wait(7 * 24);
  await runQueues();
  expect(previous).toEqual(pages(2));
  expect(hub.replies(1)[1]).toContain("No page was found to scan. The sitemap is empty.");
});

test("only the scan step gets the model's key, and its drafts serve the next scan", async () => {
  const { hub, actions, steps, settle, started } = await startService({
    settings: { model: MODEL },
  });
  actions.secrets.A11Y_QUORUM_MODEL_KEY = "the-key";
  const drafts = { ["a".repeat(64)]: { role: "informative", text: "A crest", confidence: 1 } };
  const given: object[] = [];
  steps.scan = async (job) => {
    given.push((await readPlan(job)).drafts);
    return pretendToScan(pageWithoutAlt, { drafts })(job);
  };
  for (const title of ["SCAN: One REMEDIATE", "SCAN: Two REMEDIATE", "SCAN: No model needed"]) {
    hub.open("writer", title, TWO_PAGES);
    await settle();
  }
  expect(given).toEqual([{}, drafts, {}]);
  const holders = started.filter(({ env }) => Object.values(env).includes("the-key"));
  expect(holders.map(({ name }) => name)).toEqual(["scan", "scan"]);
});

test("with skipUnchanged, a shard gets the last report only as it was stored", async () => {
  const { hub, steps, settle, run, report } = await startService({
    settings: { skipUnchanged: true },
  });
  const given: unknown[] = [];
  steps.scan = async (job) => {
    const plan = await readPlan(job);
    const previous = await readPreviousReport(job, plan);
    given.push(previous);
    if (previous) {
      appendFileSync(join(job.folder, "plan", "previous", hub.stored()[0], "scan.json"), " ");
      given.push(await readPreviousReport(job, plan).catch(String));
    }
    return pretendToScan(pageWithoutAlt)(job);
  };
  hub.open("writer", "WEEKLY: Town", TWO_PAGES);
  await settle();
  await run("scan.yml", { issue: "1", force: "true" });

  const [first] = hub.stored();
  expect(given).toEqual([undefined, report(first), expect.stringContaining("not the one")]);
});
