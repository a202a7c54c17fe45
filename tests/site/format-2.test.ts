import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { pictureNames } from "../../src/analysis/pictures.ts";
import { Settings } from "../../src/model/settings.ts";
import { readPictures } from "../../src/report/formats.ts";
import { renderSite } from "../../src/site/render.ts";
import { listScans, readBaseline } from "../../src/site/store.ts";
import { newFolder } from "../support/folders.ts";
import { onDay } from "../support/results.ts";
import { filesIn } from "../support/stores.ts";

// A real scan, stored three times in format version 2: pruned, whole, and with its report in two
// parts. Users have data like it, so never make it afresh.
const store = join(import.meta.dirname, "../fixtures/format-2");

test("a store of version 2 opens whole, with its first-seen dates and its pictures", async () => {
  const warnings = [];
  const options = { warn: (text) => warnings.push(text) };
  expect(await listScans(store, options)).toMatchObject([{ pruned: true }, {}, { id: "third" }]);
  const report = await readBaseline(store, 1, options);
  expect(report.scan.startedAt).toBe(onDay(15));
  expect(report.findings.map(({ firstSeen }) => firstSeen)).toEqual(Array(5).fill(onDay(1)));
  const pictures = await readPictures(report, join(store, "reports/issue-1/third"));
  expect(Object.keys(pictures)).toEqual(pictureNames(report));
  expect(warnings).toEqual([]);
});

test("the site has each picture once, and both reports show it", async () => {
  const out = newFolder();
  const site = { repositoryUrl: null, settings: Settings.parse({}) };
  expect(await renderSite(store, out, site)).toHaveLength(2);
  expect([...filesIn(out).keys()].filter((path) => path.endsWith(".webp"))).toHaveLength(5);
  const pages = ["second/report.html", "third/report.html", "third/report.md"];
  for (const file of pages.map((page) => join(out, "reports/issue-1", page))) {
    const shown = readFileSync(file, "utf8").match(/(?<=(src="|href="|\())[\w./]+\.webp/g);
    expect(new Set(shown).size).toBe(5);
    expect(shown.filter((path) => !existsSync(join(dirname(file), path)))).toEqual([]);
  }
});
