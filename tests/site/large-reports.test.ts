import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inBatches, jsonPieces, lazyMap } from "../../src/analysis/large-json/json-pieces.ts";
import { JsonReader } from "../../src/analysis/large-json/json-reader.ts";
import { checkedReport, readReport } from "../../src/analysis/read-report.ts";
import { reportLinks } from "../../src/github/messages/links.ts";
import { Settings } from "../../src/model/settings.ts";
import { renderSite } from "../../src/site/render.ts";
import { readReportFile, writeReportFile } from "../../src/site/report-file.ts";
import { newFolder } from "../support/folders.ts";
import { largeReport, sampleReport } from "../support/sample-report.ts";
import { filesIn, keep, REPOSITORY } from "../support/stores.ts";

test("any JSON is written in pieces as it would be whole, and reads back from chunks of any size", () => {
  const values = fc.jsonValue({ maxDepth: 3, stringUnit: "binary" });
  const awkward = fc.constantFrom('\\"[{', "\\", [[0]], { a: [] });
  fc.assert(
    fc.property(
      fc.oneof(values, awkward),
      fc.nat(250),
      fc.integer({ min: 1, max: 999 }),
      (item, length, size) => {
        const whole = { item, none: undefined, list: Array(length).fill(item), deep: [[[item]]] };
        const text = [...jsonPieces({ ...whole, deep: lazyMap(whole.deep, (each) => each) })].join(
          "",
        );
        expect(text).toBe(`${JSON.stringify(whole)}\n`);
        const reader = new JsonReader();
        for (const chunk of inBatches([...Buffer.from(text)], size)) reader.add(Buffer.from(chunk));
        expect(`${JSON.stringify(reader.finish())}\n`).toBe(text);
      },
    ),
  );
});

test.each(['{"a":[{"b":1}', '{"a":[{"b":1}{"b":2}]}', '{"a":[{"b":}]}', ""])(
  "%j is refused",
  (text) => {
    const reader = new JsonReader();
    expect(() => {
      reader.add(Buffer.from(text));
      reader.finish();
    }).toThrow(SyntaxError);
  },
);

test("a report with many findings is checked as strictly as any other", () => {
  const report = largeReport({ pages: 10, findings: 5000, patterns: 10 });
  expect(JSON.stringify(checkedReport(report))).toBe(JSON.stringify(report));
  report.findings[4321].instanceId = "none";
  expect(() => checkedReport(report)).toThrow("findings[4321].instanceId");
});

test("a long report.json is read whole, and its findings share the values that they repeat", () => {
  const report = largeReport({ pages: 10, findings: 5000, patterns: 10 });
  const long = { ...report, notRechecked: report.findings };
  const read = readReport(Buffer.from(`\ufeff${JSON.stringify(long, null, 4)}`));
  expect(JSON.stringify(read)).toBe(JSON.stringify(long));
  const lists = [...read.findings, ...read.notRechecked].map(({ viewports }) => viewports);
  expect(new Set(lists).size).toBeLessThan(10);
});

test("a report too large for one file is stored in parts, and is damaged without one of them", async () => {
  const folder = newFolder();
  await writeReportFile(folder, sampleReport(), 400);
  const parts = [...filesIn(folder).values()];
  expect(Math.max(...parts.map(({ length }) => length))).toBe(400);
  expect(JSON.parse(`${gunzipSync(Buffer.concat(parts))}`)).toEqual(sampleReport());
  expect(await readReportFile(folder)).toEqual(sampleReport());
  rmSync(join(folder, "report.json.gz.003"));
  await expect(readReportFile(folder)).rejects.toThrow("unexpected end");
});

test("a very large report's data formats are published with gzip, and the links lead to them", async () => {
  const [store, out, folder] = [newFolder(), newFolder(), "reports/issue-1/a"];
  const record = await keep(store, 1, "a", sampleReport());
  writeFileSync(join(store, folder, "scan.json"), JSON.stringify({ ...record, compressed: true }));
  await renderSite(store, out, { repositoryUrl: null, settings: Settings.parse({}) });
  const files = filesIn(join(out, folder));
  expect(JSON.parse(`${gunzipSync(files.get("report.json.gz"))}`)).toEqual(sampleReport());
  const html = readFileSync(join(out, folder, "report.html"), "utf8");
  const linked = html.match(/(?<=href=")report\.[\w.]+/g);
  expect([...linked, "report.html"].sort()).toEqual([...files.keys()]);
  const comment = reportLinks(
    { state: "live", url: "https://town.example/" },
    REPOSITORY,
    folder,
    true,
  );
  expect(JSON.stringify(comment)).toContain(`${folder}/report.csv.gz`);
});
