import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pictureNames } from "../../src/analysis/pictures.ts";
import { readReport } from "../../src/analysis/read-report.ts";
import { Settings } from "../../src/model/settings.ts";
import { renderSite } from "../../src/site/render.ts";
import { listScans, readBaseline, readDrafts } from "../../src/site/store.ts";
import { newFolder } from "../support/folders.ts";
import { audited, element, reportOf } from "../support/results.ts";
import { filesIn } from "../support/stores.ts";

// Two real scans, stored in format version 1. Users have data like it, so never make it afresh.
const SAMPLE = join(import.meta.dirname, "../fixtures/format-1");
const store = join(SAMPLE, "store");
const bytes = readFileSync(join(SAMPLE, "report.json"));

test("a report of version 1 opens with nothing lost", () => {
  expect(readReport(bytes)).toMatchObject(JSON.parse(bytes.toString()));
});

test("a store of version 1 opens whole, and renders with its pictures", async () => {
  const warnings = [];
  const options = { warn: (text) => warnings.push(text) };
  const stored = ["first", "second"].map((id) =>
    JSON.parse(readFileSync(join(store, "reports/issue-1", id, "scan.json"), "utf8")),
  );
  expect(await listScans(store, options)).toMatchObject(stored);
  expect(await readBaseline(store, 1, options)).toEqual(readReport(bytes));
  expect(Object.values(await readDrafts(store, options))).toMatchObject([
    { text: "The town hall" },
  ]);

  const out = newFolder();
  const site = { ...options, repositoryUrl: null, settings: Settings.parse({}) };
  expect(await renderSite(store, out, site)).toHaveLength(2);
  const pictures = filesIn(join(out, "reports/issue-1/second/pictures"));
  expect(new Set(pictures.keys())).toEqual(new Set(pictureNames(readReport(bytes))));
  expect(warnings).toEqual([]);
});

test("a report of version 1 serves as a baseline", () => {
  const baseline = readReport(bytes);
  const { url, locator, instanceId, firstSeen } = baseline.findings.find(
    ({ rule }) => rule === "image-alt",
  );
  const { findings } = reportOf([audited("/", [element(locator)], { url })], { baseline });
  expect(findings).toMatchObject([{ instanceId, firstSeen, change: "recurring" }]);
});
