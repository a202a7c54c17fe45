import { expect, test } from "vitest";
import { readReport } from "../../src/analysis/read-report.ts";
import { InputError } from "../../src/model/errors.ts";
import { audited, element, reportOf } from "../support/results.ts";

const report = reportOf([audited("/", [element("img")], { title: "Mairie d'Évry" })]);
const json = JSON.stringify(report);

test.each([
  ["UTF-8", Buffer.from(json)],
  ["UTF-8 with a byte order mark", Buffer.from(`\ufeff${json}`)],
  ["UTF-16, as PowerShell saves it", Buffer.from(`\ufeff${json}`, "utf16le")],
])("a report in %s reads back to the same text", (_, bytes) => {
  expect(JSON.stringify(readReport(bytes))).toBe(json);
});

test.each([
  ["", "is empty"],
  [json.slice(0, 200), "cut short"],
  ["<!doctype html>", "not JSON"],
  ["null", "not an a11y-quorum report"],
  ['{"violations":[]}', "not an a11y-quorum report"],
  [JSON.stringify({ schemaVersion: 99, idVersion: 1 }), "version 99"],
  [JSON.stringify({ ...report, idVersion: 99 }), "Update a11y-quorum"],
  [json.replace('"outcome":"failed"', '"outcome":"bad"'), "findings[0].outcome"],
  [JSON.stringify({ ...report, rules: {} }), '"image-alt" is missing'],
  [json.replace('"rule":"image-alt"', '"rule":"constructor"'), '"constructor" is missing'],
])("bad report %# is refused with its cause", (text, cause) => {
  const read = () => readReport(Buffer.from(text));
  expect(read).toThrow(InputError);
  expect(read).toThrow(cause);
});
