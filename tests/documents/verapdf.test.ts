import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { joinVeraPdf } from "../../src/documents/join-verapdf.ts";
import { findVeraPdf, parseOutput, runVeraPdf } from "../../src/documents/verapdf.ts";
import { audit, image, PROSE, paragraph, pdfOf, tag, text } from "../support/pdf.ts";

const FILE = pdfOf({ tags: [paragraph(100), tag("Figure", image([72, 200, 200, 100]))] });
/** What veraPDF 1.31 printed for that file. */
const RECORDED = readFileSync("tests/fixtures/verapdf-output.json", "utf8");
const program = findVeraPdf();

describe.each([
  ["its recorded output", true, async () => parseOutput(RECORDED)],
  ["the installed program", program, () => runVeraPdf(program, FILE, AbortSignal.timeout(120_000))],
])("with %s", (_, isThere, run) => {
  test.runIf(isThere)(
    "veraPDF joins our finding on the same tag, and adds the rest as PDF/UA",
    async () => {
      const [ours, { version, failed }] = await Promise.all([audit(FILE), run()]);
      const theirs = joinVeraPdf(ours, failed);
      expect(version).toMatch(/^\d+\.\d+/);
      expect(theirs.filter(({ result }) => result.rule !== "other")).toMatchObject([
        { place: ours.findings[0].place, result: { engine: "verapdf", rule: "7.3-1" } },
      ]);
      expect(theirs.map(({ place }) => place.locator)).toContain("PDF/UA 7.1-8");
    },
  );
});

test("a file with no tags gets nothing from veraPDF but its agreement", async () => {
  const untagged = await audit({ loose: [text(PROSE, 100)] });
  expect(joinVeraPdf(untagged, parseOutput(RECORDED).failed)).toEqual([]);
});

test("output with no result is an error, and no pass", () => {
  for (const output of ["", "Exception in thread", RECORDED.replace('"normal"', '"timeout"')]) {
    expect(() => parseOutput(output)).toThrow("no result");
  }
});
