import fc from "fast-check";
import { expect, test } from "vitest";
import { renderReport } from "../../src/report/formats.ts";
import {
  code,
  heading,
  list,
  markdown,
  paragraph,
  strong,
  table,
} from "../../src/report/markdown/blocks.ts";
import { largeReport, sampleReport } from "../support/sample-report.ts";
import { activePartsOf, HOSTILE_SHOWN, hostileReport, nodesOf, textOf } from "./hostile.ts";

const PIECES = [
  ..."`|\\*_~[]()<>!#@$:&-+=.1a \n",
  "www.",
  "https://",
  "a@b.co",
  "&amp;",
  "```",
  "GH-",
];
const awkward = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 12 })
  .map((parts) => parts.join(""));
const squeezed = (text: string) => text.replace(/\s/g, "");

const headingsOf = (text: string, depth: number) =>
  nodesOf(text)
    .filter((node) => node.type === "heading" && node.depth === depth)
    .map(textOf);

test("any text reads back as itself from every kind of block, and none of it acts", () => {
  fc.assert(
    fc.property(awkward, awkward, (first, second) => {
      const blocks = [
        paragraph(first, second),
        paragraph(first, code(second)),
        paragraph(strong("x", first), " ", second),
        heading(2, first, second),
        list([[first, second]]),
        table(["", ""], [[first, code(second)]]),
      ];
      for (const [index, block] of blocks.entries()) {
        const text = markdown([block]);
        expect(activePartsOf(text), text).toEqual([]);
        const read = textOf(nodesOf(text)[0]);
        expect(squeezed(read), text).toBe(squeezed(`${index === 2 ? "x" : ""}${first}${second}`));
      }
    }),
    { numRuns: 300 },
  );
});

test("hostile text stays text in the Markdown report", () => {
  const text = renderReport(hostileReport()).get("report.md");
  expect(activePartsOf(text)).toEqual([]);
  expect(headingsOf(text, 1)).toEqual([`Accessibility report: ${HOSTILE_SHOWN}`]);
  expect(nodesOf(text)).toContainEqual(
    expect.objectContaining({ type: "code", value: `${HOSTILE_SHOWN}\n\`\`\`\n# Heading` }),
  );
});

test("the Markdown report goes from the state of things to the manual checklist", () => {
  expect(headingsOf(renderReport(sampleReport()).get("report.md"), 2)).toEqual([
    "Pages not scanned",
    "Addresses rejected",
    "Limits of this scan",
    "Fix these first",
    "Pages with the most failures",
    "Most common rules",
    "Failures (4)",
    "Needs review (1)",
    "Best practices (1)",
    "HTML and CSS validation (1)",
    "Suppressed (1)",
    "Fixed (1)",
    "Not rechecked (1)",
    "Who is affected",
    "Alt-text review",
    "Engine overlap",
    "Check by hand",
    "The result",
    "About this scan",
  ]);
});

test("a long Markdown report is cut to what GitHub displays, and says what it left out", () => {
  const text = renderReport(largeReport({ pages: 50, findings: 3000, patterns: 1000 })).get(
    "report.md",
  );
  expect(Buffer.byteLength(text)).toBeLessThan(512_000);
  expect(text).toMatch(/Not listed here: \d+ more causes/);
  expect(text).toContain("## About this scan");
});
