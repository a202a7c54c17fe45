import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { shortenKeys } from "../../src/site/shorten-keys.ts";
import { readStoredReport } from "../../src/site/store.ts";
import { newFolder } from "../support/folders.ts";
import { sampleReport } from "../support/sample-report.ts";
import { keep } from "../support/stores.ts";

const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
const MIXED = `${CAPITALS}abcdefghijklmnopqrstuvwxyz0189`;

// Made as the test runs, or this file could not be pushed either.
test.each([
  ["AIza", `${MIXED}_-`, 35],
  ["pk.eyJ", MIXED, 60],
  ["AKIA", CAPITALS, 16],
  ["ghp_", MIXED, 36],
  ["sk\\_live\\_", MIXED, 24],
  ["shpat_", "0123456789abcdef", 32],
  ["key-", "0123456789abcdef", 32],
])("a key that starts with %s is cut short", (prefix, alphabet, length) => {
  const letter = fc.noBias(fc.constantFrom(...alphabet));
  fc.assert(
    fc.property(fc.array(letter, { minLength: length, maxLength: length }), (letters) => {
      const text = `<img src="/map?key=${prefix}${letters.join("")}&z=3">`;
      expect(shortenKeys(text)).toMatch(/^<img src="\/map\?key=.{2,9}…&z=3">$/);
    }),
  );
});

test.each([
  "https://example.org/news/2026-budget-consultation-for-ward-12",
  "https://example.org/item/3f2b8c1e-9d4a-4b7e-8a21-5c6d7e8f9a0b",
  "styles-module__heroBannerWithImage___aBc12",
  "ctl00_ContentPlaceHolder1_txtSearch",
  "../../../pictures/0a/0a1b2c3d4e5f6a7b.webp",
])("%s stays as it is", (text) => {
  expect(shortenKeys(text)).toBe(text);
});

test("the stored Markdown has no key, and the stored report keeps the page's text", async () => {
  const [store, report] = [newFolder(), sampleReport()];
  const html = `<img src="/map?key=AIza${MIXED.slice(20, 55)}">`;
  report.findings[0].html = html;
  const scan = await keep(store, 1, "run", report);
  const markdown = readFileSync(join(store, "reports/issue-1/run/report.md"), "utf8");
  expect(markdown).toContain("key=AIzaUV…");
  expect(markdown).not.toContain(MIXED.slice(20, 55));
  expect((await readStoredReport(store, scan)).findings[0].html).toBe(html);
});
