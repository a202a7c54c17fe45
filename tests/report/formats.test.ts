import { randomBytes } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import jsonld from "jsonld";
import { expect, test } from "vitest";
import type { Report } from "../../src/model/report.ts";
import { readPictures, renderReport, writeReport } from "../../src/report/formats.ts";
import { pack, unpack } from "../../src/report/html/pack.ts";
import { renderSarif } from "../../src/report/sarif.ts";
import { newFolder } from "../support/folders.ts";
import {
  largeReport,
  PICTURE,
  reportOf,
  sampleFinding,
  sampleReport,
} from "../support/sample-report.ts";
import { HOSTILE, HOSTILE_SHOWN, hostileReport } from "./hostile.ts";

const require = createRequire(import.meta.url);
const EARL = "http://www.w3.org/ns/earl#";

const rowsOf = (report: Report) =>
  parse(renderReport(report).get("report.csv"), { bom: true, columns: true });

function sarifErrors(log: unknown) {
  // The schema is in draft 4, but uses nothing that draft 7 changed except the name of `id`.
  const {
    $schema,
    id,
    ...schema
  } = require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  return ajv.validate(schema, log) ? [] : ajv.errors;
}

function triplesOf(report: Report) {
  const documentLoader = (url: string) => Promise.reject(new Error(`Asked for ${url}`));
  // Safe mode throws where a term or an address would be dropped in silence.
  return jsonld.toRDF(JSON.parse(renderReport(report).get("report.earl.jsonld")), {
    safe: true,
    documentLoader,
  });
}

test("a report renders to the same six files every time, also after a trip through its JSON", () => {
  const files = renderReport(sampleReport());
  expect([...files.keys()]).toEqual(
    ["html", "md", "csv", "json", "sarif", "earl.jsonld"].map((format) => `report.${format}`),
  );
  expect(renderReport(JSON.parse(files.get("report.json")))).toEqual(files);
});

test("rendering changes nothing in a report, though it copies only the parts with unseen characters", () => {
  const frozen = (report: Report) =>
    JSON.parse(JSON.stringify(report), (_, value) => Object.freeze(value));
  for (const report of [sampleReport(), hostileReport()]) {
    expect(renderReport(frozen(report))).toEqual(renderReport(report));
  }
});

test("report.json keeps page text exactly", () => {
  expect(JSON.parse(renderReport(hostileReport()).get("report.json"))).toEqual(hostileReport());
});

test("writing keeps the pictures that the report names, and a missing one is no error", async () => {
  const folder = newFolder();
  await writeReport(sampleReport(), {}, folder);
  expect(await readPictures(sampleReport(), folder)).toEqual({});
  await writeReport(sampleReport(), { [PICTURE]: "AQID", "ffffffffffffffff.webp": "AQID" }, folder);
  expect(await readdir(join(folder, "pictures"))).toEqual([PICTURE]);
  expect(await readPictures(sampleReport(), folder)).toEqual({ [PICTURE]: "AQID" });
});

test("report.html stays under 5 MB when findings fall into thousands of patterns", () => {
  const files = renderReport(largeReport({ pages: 500, findings: 3000, patterns: 3000 }));
  expect(Buffer.byteLength(files.get("report.html"))).toBeLessThan(5_000_000);
  expect(files.has("report-data/index.js")).toBe(true);
});

test("packed data unpacks to the same value, and cannot end its script element", () => {
  const text = fc.oneof(fc.string(), fc.constant("</script>"));
  const item = fc.record(
    { text, list: fc.array(fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null))) },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(fc.array(item), (value) => {
      expect(unpack(pack(value))).toEqual(value);
      expect(pack(value)).not.toContain("<");
    }),
  );
});

test("the CSV has a row for each finding of this scan, in the form that Excel expects", () => {
  const report = sampleReport();
  expect(renderReport(report).get("report.csv")).toMatch(/^\ufeffinstanceId,patternId,[^\n]+\r\n/);
  const rows = rowsOf(report);
  expect(rows.map((row) => row.instanceId).sort()).toEqual(
    report.findings.map((f) => f.instanceId).sort(),
  );
  expect(rows[0]).toMatchObject({
    standing: "failure",
    wcag: "1.1.1 Non-text Content",
    enginesFailing: "5",
  });
  expect(rows).toContainEqual(
    expect.objectContaining({ standing: "validation", line: "12", column: "5" }),
  );
});

test.each(["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "\n=1", "＝1"])(
  "the formula %j stays text in the CSV",
  (html) => {
    expect(rowsOf(reportOf([sampleFinding({ html })]))[0].html).toBe(`'${html}`);
  },
);

test("a formula after a semicolon stays text where that is the list separator", () => {
  expect(rowsOf(reportOf([sampleFinding({ html: "a;=1+1" })]))[0].html).toBe("a;'=1+1");
});

test("hostile text stays in its CSV cell, and no cell is too long for Excel", () => {
  expect(rowsOf(hostileReport())[0]).toMatchObject({
    component: HOSTILE_SHOWN,
    html: `${HOSTILE_SHOWN}\n\`\`\`\n# Heading`,
  });
  expect(
    rowsOf(reportOf([sampleFinding({ html: "x".repeat(40_000) })]))[0].html.length,
  ).toBeLessThan(32_767);
});

test("SARIF follows its schema, whatever the text", () => {
  for (const report of [sampleReport(), hostileReport(), reportOf([])]) {
    expect(sarifErrors(JSON.parse(renderReport(report).get("report.sarif")))).toEqual([]);
  }
  expect(sarifErrors({ version: "2.1.0", runs: [{}] })).not.toEqual([]);
});

test("SARIF has the IDs as fingerprints, and only failures as errors", () => {
  const report = sampleReport();
  const { results } = JSON.parse(renderReport(report).get("report.sarif")).runs[0];
  const [{ instanceId, patternId, fingerprint }] = report.findings;
  expect(results[0]).toMatchObject({
    fingerprints: { "instance/v1": fingerprint },
    partialFingerprints: { "instanceId/v1": instanceId, "patternId/v1": patternId },
  });
  expect(
    results.slice(3).map((result) => [result.kind, result.level, result.suppressions.length]),
  ).toEqual([
    ["fail", "error", 0],
    ["review", "none", 0],
    ["fail", "note", 0],
    ["fail", "note", 0],
  ]);
});

test.each([
  ["https://example.org/", "example.org/"],
  ["http://localhost:3000/a/b.html", "localhost_3000/a/b.html"],
  ["http://[::1]:8080/a", "___1__8080/a"],
  ["https://example.org/find?q=a|b#/next", "example.org/find%3Fq=a%7Cb%23/next"],
  ["https://example.org/wiki/Help:Caf%C3%A9", "example.org/wiki/Help%3ACaf%C3%A9"],
])("SARIF locates %s by a relative path, as code scanning requires", (url, uri) => {
  const report = sampleReport();
  const [finding] = report.findings;
  report.findings = [
    { ...finding, url },
    { ...finding, source: { url, line: 3, column: 1 } },
  ];
  const log = JSON.parse([...renderSarif(report)].join(""));
  expect(sarifErrors(log)).toEqual([]);
  for (const { locations } of log.runs[0].results) {
    const { artifactLocation } = locations[0].physicalLocation;
    expect(artifactLocation).toEqual({ uri, properties: { url: url.replace("|", "%7C") } });
  }
});

function sarifOf(findings: Report["findings"]) {
  const text = [...renderSarif({ ...sampleReport(), findings })].join("");
  const { runs } = JSON.parse(text);
  const notes = runs[0].invocations[0].toolExecutionNotifications;
  return { text, runs, lastNote: notes.at(-1).message.text };
}

test("SARIF leaves out suppressed findings, and says so", () => {
  const { runs, lastNote } = sarifOf(sampleReport().findings);
  expect(runs[0].results.map(({ properties }) => properties.standing)).not.toContain("suppressed");
  expect(lastNote).toMatch(/suppressed: 1 finding/);
});

test("one line of source on 500 pages is one SARIF result, whose line hash is left to GitHub", () => {
  const [finding] = sampleReport().findings;
  const at = (line: number, page: number) => ({
    ...finding,
    url: `https://example.org/${page}`,
    origin: { file: "header.html", line, column: 1 },
  });
  const { runs } = sarifOf([...Array.from({ length: 500 }, (_, page) => at(3, page)), at(4, 0)]);
  const [shared, single, ...others] = runs[0].results;
  expect([shared.occurrenceCount, single.occurrenceCount, others]).toEqual([500, undefined, []]);
  expect(shared.message.text).toContain("On 500 pages.");
  expect(shared.partialFingerprints).not.toHaveProperty("primaryLocationLineHash");
});

test("SARIF has at most 5,000 results in a run", () => {
  const [finding] = sampleReport().findings;
  const { runs } = sarifOf(Array.from({ length: 5001 }, () => ({ ...finding })));
  expect(
    runs.map(({ results, automationDetails }) => [results.length, automationDetails?.id]),
  ).toEqual([
    [5000, undefined],
    [1, "a11y-quorum-part-2/"],
  ]);
});

test("SARIF stays under 10 MB with gzip, by leaving out the least urgent", () => {
  const [finding] = sampleReport().findings;
  const minor = Array.from({ length: 1100 }, () => ({
    ...finding,
    severity: "minor",
    html: randomBytes(10_000).toString("base64"),
  }));
  const { text, runs, lastNote } = sarifOf([...minor, { ...finding, severity: "critical" }]);
  expect(gzipSync(text).length).toBeLessThan(10_000_000);
  expect(runs[0].results[0].properties.severity).toBe("critical");
  expect(lastNote).toContain(`the ${1101 - runs[0].results.length} results of least urgency`);
});

test("page text makes no link or placeholder in a SARIF message", () => {
  const [{ message }] = JSON.parse(renderReport(hostileReport()).get("report.sarif")).runs[0]
    .results;
  expect(message.text).toContain("\\[click\\](javascript:");
  expect(message.text).toContain("{{0}}");
});

test("EARL reads as RDF without the network, and uses only terms of its vocabulary", async () => {
  const vocabulary = await readFile(require.resolve("@vocabulary/earl/earl.nq"), "utf8");
  const triples = await triplesOf(sampleReport());
  const terms = triples
    .flatMap(({ predicate, object }) => [predicate.value, object.value])
    .filter((term) => term.startsWith(EARL));
  expect(terms.filter((term) => !vocabulary.includes(`<${term}>`))).toEqual([]);
  const uses = (term: string) => terms.filter((used) => used === EARL + term).length;
  expect(["Assertion", "assertedBy", "subject", "test", "result", "outcome"].map(uses)).toEqual([
    9, 9, 9, 9, 9, 9,
  ]);
  expect(["failed", "cantTell", "untested"].map(uses)).toEqual([7, 1, 1]);
});

test("hostile text is a plain literal in EARL", async () => {
  const objects = (await triplesOf(hostileReport())).map(({ object }) => object);
  expect(objects).toContainEqual(expect.objectContaining({ termType: "Literal", value: HOSTILE }));
});
