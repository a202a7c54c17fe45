import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { Settings } from "../../src/model/settings.ts";
import { renderSite } from "../../src/site/render.ts";
import { bytesIn } from "../../src/site/retention.ts";
import { newFolder } from "../support/folders.ts";
import { audited, reportOf } from "../support/results.ts";
import { busyStore, filesIn, keep, REPOSITORY, withFailures } from "../support/stores.ts";

const busy = await busyStore();

async function render(store, { retention = {}, out = newFolder(), ...site } = {}) {
  const settings = Settings.parse({ retention });
  const kept = await renderSite(store, out, { repositoryUrl: REPOSITORY, settings, ...site });
  const read = (path) => readFileSync(join(out, path), "utf8");
  return { out, read, kept: kept.map(({ id }) => id) };
}

test("every kept scan is on the site in all formats, and rendering again gives the same bytes", async () => {
  const { out, kept } = await render(busy);
  expect(kept).toHaveLength(6);
  for (const format of ["html", "md", "csv", "json", "sarif"]) {
    expect(existsSync(join(out, `reports/issue-1/week-1/report.${format}`))).toBe(true);
  }
  const text = (folder) => [...filesIn(folder)].map(([path, bytes]) => `${path}${bytes}`);
  expect(text((await render(busy)).out)).toEqual(text(out));
});

test("every link within the site is relative and leads to a file", async () => {
  const { out } = await render(busy, { retention: { scansPerIssue: 2 } });
  const links = [...filesIn(out)]
    .filter(([path]) => path.endsWith(".html"))
    .flatMap(([path, html]) =>
      [...`${html}`.matchAll(/<a [^>]*href="(?!https?:|#|\?)([^"#?]+)/g)].map(([, href]) => ({
        path,
        href,
      })),
    );
  expect(links.length).toBeGreaterThan(20);
  const isBroken = ({ path, href }) =>
    href.startsWith("/") || !existsSync(join(out, dirname(path), href));
  expect(links.filter(isBroken)).toEqual([]);
});

test("a retired scan's address gives its summary and the stored copy, and its trend stays", async () => {
  const { out } = await render(busy);
  const { read, kept } = await render(busy, { out, retention: { scansPerIssue: 2 } });
  expect(kept).toEqual(["week-5", "once", "week-4"]);
  expect([...filesIn(join(out, "reports/issue-1/week-1")).keys()]).toEqual(["report.html"]);
  const page = read("reports/issue-1/week-1/report.html");
  expect(page).toContain("40 WCAG failures found in 2 pages");
  expect(page).toContain(`${REPOSITORY}/blob/a11y-reports/reports/issue-1/week-1/report.md`);
  expect(read("reports.html")).toContain("2 March 2026: 40 failures");
});

test("without a repository, a retired scan names its folder", async () => {
  const { read } = await render(busy, { repositoryUrl: null, retention: { scansPerIssue: 1 } });
  expect(read("reports/issue-1/week-1/report.html")).toContain(
    "<code>reports/issue-1/week-1</code>",
  );
});

test("the site stays within its size, and each issue's latest report is the last to go", async () => {
  const limit =
    (await bytesIn((await render(busy, { retention: { scansPerIssue: 1 } })).out)) + 5000;
  const { out, kept } = await render(busy, { retention: { siteMegabytes: limit / 1e6 } });
  expect(kept).toEqual(["week-5", "once"]);
  expect(await bytesIn(out)).toBeLessThanOrEqual(limit);
  expect((await render(busy, { retention: { siteMegabytes: 0.001 } })).kept).toEqual(["week-5"]);
});

test("one report that is too large does not take the others off the site", async () => {
  const store = newFolder();
  for (const [issue, failures] of [
    [1, 1],
    [2, 1000],
    [3, 1],
  ]) {
    await keep(
      store,
      issue,
      `s${issue}`,
      reportOf([audited("/", withFailures(failures))], { day: issue }),
    );
  }
  expect((await render(store, { retention: { siteMegabytes: 1.5 } })).kept).toEqual(["s3", "s1"]);
});

test("a damaged report leaves its summary, and the rest is rendered", async () => {
  const store = await busyStore();
  writeFileSync(join(store, "reports/issue-1/week-2/report.json.gz"), "");
  const warnings = [];
  const { read, kept } = await render(store, { warn: (text) => warnings.push(text) });
  expect([kept.length, warnings.length]).toEqual([5, 1]);
  expect(read("reports/issue-1/week-2/report.html")).toContain("36 WCAG failures");
});

test("an empty store gives the form and a dashboard that leads to it", async () => {
  const { out, read } = await render(newFolder());
  expect(existsSync(join(out, "index.html"))).toBe(true);
  expect(read("reports.html")).toContain("Request the first scan");
});

test("the site is never rendered over the store", async () => {
  await expect(render(busy, { out: busy })).rejects.toThrow("another folder");
});
