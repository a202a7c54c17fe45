import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { decodeText } from "../../src/model/decode.ts";
import { SETTINGS_FILE, Settings } from "../../src/model/settings.ts";
import { loadSettings } from "../../src/model/settings-file.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { readIssueFile } from "../../src/request/issue-file.ts";
import { readUrlList } from "../../src/request/url-list.ts";
import { newFolder } from "../support/folders.ts";

const A = "https://example.org/a";
const B = "https://example.org/b,c";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

function settingsFrom(content?: string | Buffer) {
  return loadSettings(newFolder(content === undefined ? {} : { [SETTINGS_FILE]: content }));
}

test.each([
  ["UTF-8", Buffer.from("café – 5€")],
  ["marked UTF-8", Buffer.from("\ufeffcafé – 5€")],
  ["marked UTF-16", utf16("\ufeffcafé – 5€")],
  ["big-endian UTF-16", utf16("\ufeffcafé – 5€").swap16()],
  ["unmarked UTF-16", utf16("café – 5€")],
  ["Windows-1252", Buffer.from("caf\xe9 \x96 5\x80", "latin1")],
])("%s is decoded", (_, bytes) => {
  expect(decodeText(bytes)).toBe("café – 5€");
});

test.each([
  ["list.txt", `# Not https://example.org/old\n${A}\r\n${B}`],
  ["one-column.csv", `${A}\n${B}`],
  ["quoted.csv", `URL\n${A}\n"${B}"`],
  ["columns.csv", `Name,URL,Referrer\n"A, b",${A},https://example.com/\nB,"${B}",`],
  ["no-header.csv", `${A},Home,3\n"${B}",News,4`],
  ["semicolons.csv", `Our pages;\n\nName;Adresse\nA;${A}\nB;${B}`],
  ["declared.csv", `sep=|\nA|${A}\nB|${B}`],
  ["tabs.tsv", `A\t${A}\t1\nB\t${B}\t2`],
  ["formulas.csv", `"=HYPERLINK(""${A}"",""example.com"")"\n"=HYPERLINK(""${B}"")"`],
])("the URLs of %s are read", (name, text) => {
  expect(readUrlList(Buffer.from(text), name).urls).toEqual([A, B]);
});

test.each([
  ["pages.xlsx", "PK\x03\x04\x14\0\0\0", /pages.xlsx is not a text file.*CSV/],
  ["empty.txt", "\n", /empty.txt holds no URLs/],
  ["cut.csv", `URL,Name\n${A},"Home`, /cut.csv.*never closed/],
])("%s is refused with the cause", (name, text, message) => {
  expect(() => readUrlList(Buffer.from(text), name)).toThrow(message);
});

test("a stray byte spoils only itself", () => {
  const bytes = Buffer.concat([Buffer.from("café "), Buffer.of(0x96)]);
  expect(decodeText(bytes)).toBe("café \ufffd");
});

test("a URL in Windows-1252 is read, and one in another code page is refused", () => {
  const read = (path: string) => readUrlList(Buffer.from(A + path, "latin1"), "list.txt").urls;
  expect(read("/caf\xe9")).toEqual([`${A}/café`]);
  expect(() => read("/caf\xa8\xa6")).toThrow(/list.txt.*UTF-8/);
  expect(() => read("/\xe4\xee\xec")).toThrow(/list.txt.*UTF-8/);
});

test("an issue is read from an event, from the API's JSON and from text", () => {
  const issue = { title: "SCAN: Home", body: A, number: 7 };
  const read = (json: object) => readIssueFile(Buffer.from(JSON.stringify(json)));
  const expected = { ...issue, repository: "town/scans" };
  expect(read({ issue, repository: { full_name: "town/scans" } })).toEqual(expected);
  expect(read({ ...issue, html_url: "https://github.com/town/scans/issues/7" })).toEqual(expected);
  expect(readIssueFile(utf16(`\ufeffSCAN: Home\r\n${A}`))).toEqual({ title: issue.title, body: A });
  expect(() => read({ action: "opened" })).toThrow(/holds no issue/);
});

test("the demo's request names six pages and a spreadsheet, and asks for linked PDFs", async () => {
  const issue = readIssueFile(await readFile("demo/request.md"));
  const { urls, rejected, schedule, documents } = parseIssue(issue, {
    allowHosts: ["demo.localhost"],
  });
  expect([urls.length, rejected.length, schedule, documents]).toEqual([6, 1, "weekly", 5]);
});

test("deeply nested settings are refused with the cause", async () => {
  const nested = `{"keyTasks": ${"[".repeat(50_000)}${"]".repeat(50_000)}}`;
  await expect(settingsFrom(nested)).rejects.toThrow(/config.json is nested more than 64 levels/);
});

test("settings are the defaults without a file, and are read in UTF-16", async () => {
  expect(await settingsFrom()).toEqual(Settings.parse({}));
  expect(await settingsFrom(utf16('\ufeff{"concurrency": 2}'))).toMatchObject({ concurrency: 2 });
});

test.each([
  ['{"access": {"who": "all"}}', /config.json:\n- access.who is "all".*writers.*anyone/],
  ['{"concurrency": "2"}', /concurrency is "2".*expected number/],
  ['{"access": {"domain": []}}', /access.domain is not a setting. Did you mean domains/],
  ['{"suppress": [{"rule": "x", "reasn": "y"}]}', /suppress\[0\].reasn .* Did you mean reason/],
  ['{\n"concurrency": 2,\n}', /config.json is not valid JSON at line 3, column 1/],
  ['{\n"keyTasks": [\n"a",\n]\n}', /line 4, column 1/],
  ['{\n"browser": chrome\n}', /line 2, column 12/],
])("the settings %j are refused with the cause", async (text, message) => {
  await expect(settingsFrom(text)).rejects.toThrow(message);
});

test.each(["", " \r\n", "\ufeff", utf16("\ufeff\n")])(
  "an empty settings file is refused (%j)",
  async (content) => {
    await expect(settingsFrom(content)).rejects.toThrow(/is empty\. Restore it/);
  },
);
