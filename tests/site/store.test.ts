import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { InputError } from "../../src/model/errors.ts";
import {
  listScans,
  readBaseline,
  readDrafts,
  readPreviousPages,
  readStoredReport,
} from "../../src/site/store.ts";
import { newFolder } from "../support/folders.ts";
import { at, audited, element, missed, onDay, reportOf } from "../support/results.ts";
import { filesIn, keep } from "../support/stores.ts";

const onThe = (day) => reportOf([audited("/", [element("img")]), missed(`/${day}`)], { day });

async function storeOfThree() {
  const store = newFolder();
  await keep(store, 1, "b", onThe(1));
  await keep(store, 2, "c", onThe(3));
  await keep(store, 1, "a", onThe(2));
  return store;
}

const ids = (scans) => scans.map(({ id }) => id);

test("a scan is stored in a folder of its own, and reads back whole", async () => {
  const store = newFolder();
  const record = await keep(store, 7, "run-1", onThe(1));
  expect([...filesIn(store).keys()]).toEqual(
    ["report.json.gz", "report.md", "scan.json"].map((name) => `reports/issue-7/run-1/${name}`),
  );
  expect(await listScans(store)).toEqual([record]);
  expect(record.summary).toMatchObject({ failures: 1, pages: { audited: 1, missed: 1 } });
  expect(await readStoredReport(store, record)).toEqual(onThe(1));
});

test("storing a scan again changes nothing", async () => {
  const store = await storeOfThree();
  const before = filesIn(store);
  expect((await keep(store, 1, "a", onThe(9))).startedAt).toBe(onDay(2));
  expect(filesIn(store)).toEqual(before);
});

test("a scan whose storing was cut short is not listed, and can be stored again", async () => {
  const store = await storeOfThree();
  const before = filesIn(store);
  rmSync(join(store, "reports/issue-1/a/scan.json"));
  expect(ids(await listScans(store))).toEqual(["b", "c"]);
  await keep(store, 1, "a", onThe(2));
  expect(filesIn(store)).toEqual(before);
});

test.each(["../up", "latest", "", "a/b"])("%j cannot be a scan's id", async (id) => {
  await expect(keep(newFolder(), 1, id, onThe(1))).rejects.toThrow(InputError);
});

test("a store that does not exist yet is empty", async () => {
  const store = join(newFolder(), "missing");
  expect(await listScans(store)).toEqual([]);
  expect(await readBaseline(store, 1)).toBeUndefined();
});

test("the baseline is the issue's latest report, or the one before a given scan", async () => {
  const store = await storeOfThree();
  expect(await readBaseline(store, 1)).toEqual(onThe(2));
  expect(await readBaseline(store, 1, { before: "not-stored-yet" })).toEqual(onThe(2));
  expect(await readBaseline(store, 1, { before: "a" })).toEqual(onThe(1));
  expect(await readBaseline(store, 1, { before: "b" })).toBeUndefined();
  expect(await readPreviousPages(store, 1)).toEqual([at("/"), at("/2")]);
});

test("the records alone serve for listing, and a report is fetched when it is needed", async () => {
  const [whole, sparse] = [await storeOfThree(), newFolder()];
  cpSync(whole, sparse, { recursive: true, filter: (path) => !/\.(gz|md)$/.test(path) });
  expect(ids(await listScans(sparse))).toEqual(["b", "a", "c"]);
  const fetchFolder = async (folder) =>
    cpSync(join(whole, folder), join(sparse, folder), { recursive: true });
  expect(await readBaseline(sparse, 1, { fetchFolder })).toEqual(onThe(2));
});

test.each(["scan.json", "report.json.gz"])(
  "a damaged %s costs one scan, with a warning",
  async (name) => {
    const store = await storeOfThree();
    writeFileSync(join(store, "reports/issue-1/a", name), "{");
    const warnings = [];
    expect(await readBaseline(store, 1, { warn: (text) => warnings.push(text) })).toEqual(onThe(1));
    expect(warnings).toEqual([expect.stringContaining("reports/issue-1/a")]);
  },
);

test("a record in the wrong folder is passed over", async () => {
  const store = await storeOfThree();
  cpSync(join(store, "reports/issue-1/a"), join(store, "reports/issue-1/copy"), {
    recursive: true,
  });
  expect(ids(await listScans(store))).toEqual(["b", "a", "c"]);
});

test("data from a newer release is an error, and is never overwritten", async () => {
  const store = await storeOfThree();
  const newer = gzipSync(JSON.stringify({ schemaVersion: 99, idVersion: 1 }));
  writeFileSync(join(store, "reports/issue-2/c/report.json.gz"), newer);
  await expect(readBaseline(store, 2)).rejects.toThrow("Update a11y-quorum");

  const record = join(store, "reports/issue-1/a/scan.json");
  writeFileSync(record, '{"formatVersion":99}');
  await expect(listScans(store)).rejects.toThrow("version 99");
  await expect(keep(store, 1, "a", onThe(2))).rejects.toThrow("version 99");
  expect(readFileSync(record, "utf8")).toBe('{"formatVersion":99}');
});

test("the drafts of all scans merge, past a damaged file", async () => {
  const store = newFolder();
  const draft = (text) => ({ role: "informative", text, confidence: 1 });
  const [x, y] = ["a".repeat(64), "b".repeat(64)];
  await keep(store, 1, "a", onThe(1), { drafts: { [x]: draft("Old"), [y]: draft("Hall") } });
  await keep(store, 2, "b", onThe(2), { drafts: { [x]: draft("New") } });
  await keep(store, 2, "c", onThe(3));
  writeFileSync(join(store, "reports/issue-2/c/drafts.json"), "[");
  expect(await readDrafts(store)).toEqual({ [x]: draft("New"), [y]: draft("Hall") });
});
