import sharp from "sharp";
import { expect, test } from "vitest";
import {
  artifact,
  audit,
  box,
  type Drawn,
  image,
  PROSE,
  paragraph,
  reported,
  type Spec,
  type Tag,
  tag,
  text,
} from "../support/pdf.ts";

const after = (...tags: Tag[]): Spec => ({ tags: [paragraph(100), ...tags] });
const beside = (...loose: Drawn[]): Spec => ({ ...after(), loose });
const line = (words: string, y: number, options = {}) => tag("P", text(words, y, options));
const lines = (...texts: string[]) => texts.map((each, index) => line(each, 200 + index * 16));
const LARGE = { size: 16, font: "Bold" } as const;
const NOTICE = "Bins that are put out after seven will not be emptied that week.";
const RIGHT = { x: 330 };
const FEES = [
  ["Bin", "Small", "Large"],
  ["Black", "20", "30"],
  ["Green", "10", "15"],
];
const cells = (row: string[], y: number, options = {}) =>
  row.map((cell, x) => text(cell, 200 + y * 16, { x: 72 + x * 120, ...options }));
const tabbed = (rows: string[][], options = {}) =>
  after(...rows.map((row, y) => tag("P", ...cells(row, y, options))));
const onTwoPages = (draw: (page: number) => Drawn): Spec => ({
  pages: 2,
  tags: [paragraph(100), paragraph(100, { page: 2 })],
  loose: [1, 2].map(draw),
});

test.each<[string, Spec, string]>([
  ["text in no tag", beside(text(NOTICE, 300)), "text-untagged"],
  ["a stray word in a tagged line", beside(text("Part 2", 100, { x: 30 })), "text-untagged?"],
  ["text that cannot be seen", beside(text(NOTICE, 300, { style: "1 g" })), ""],
  ["a page number in no tag", beside(text("Page 1", 820)), "decoration-unmarked"],
  ["a sentence marked as decoration", beside(artifact(text(NOTICE, 300))), "text-as-decoration"],
  ["a few words marked so", beside(artifact(text("Free of charge", 300))), "text-as-decoration?"],
  ["the body's first line, high on the page", beside(text("Bins and boxes", 80)), "text-untagged"],
  [
    "a tagged page number",
    {
      pages: 2,
      tags: [1, 2].flatMap((page) => [
        paragraph(100, { page }),
        line(`Page ${page}`, 820, { page }),
      ]),
    },
    "running-head-tagged",
  ],
  [
    "prose inside a figure",
    after(tag("Figure/Alt(A notice)", text(PROSE, 200))),
    "figure-alt-poor?",
  ],
  ["a footer", beside(artifact(text("Wrenmouth Council, page 1", 820))), ""],
  ["text that every page repeats", onTwoPages((page) => artifact(text(NOTICE, 300, { page }))), ""],
  [
    "a large picture marked as decoration",
    beside(artifact(image([72, 200, 200, 100]))),
    "picture-hidden?",
  ],
  ["an icon", beside(artifact(image([72, 200, 20, 20]))), ""],
  ["a picture behind the text", beside(artifact(image([60, 80, 400, 60]))), ""],
  [
    "a logo on every page",
    onTwoPages((page) => artifact(image([72, 200, 200, 100], { page }))),
    "",
  ],

  [
    "two columns in order",
    { tags: [paragraph(100), paragraph(140), paragraph(100, RIGHT), paragraph(140, RIGHT)] },
    "",
  ],
  ["the lower paragraph first", { tags: [paragraph(140), paragraph(100)] }, "reading-order"],
  [
    "a text box that is read last",
    { tags: [paragraph(140), tag("Sect", paragraph(100))] },
    "reading-order?",
  ],
  [
    "a footnote that is read at its mark",
    { tags: [paragraph(100), tag("Note", text(PROSE, 700)), paragraph(140)] },
    "",
  ],
  ["a date at the foot that is read first", { tags: [line("May 2025", 700), paragraph(100)] }, ""],
  ["the right column first", { tags: [paragraph(100, RIGHT), paragraph(100)] }, "reading-order?"],
  [
    "columns by turns",
    { tags: [paragraph(100), paragraph(100, RIGHT), paragraph(140), paragraph(140, RIGHT)] },
    "reading-order?",
  ],
  [
    "cards, row by row",
    {
      tags: [100, 170].flatMap((y) =>
        [72, 330].flatMap((x) => [
          tag("H1", text("Food", y, { x, ...LARGE })),
          paragraph(y + 20, { x }),
        ]),
      ),
    },
    "",
  ],
  [
    "lines that run across the columns",
    {
      tags: [
        tag("P", ...[100, 114, 128].flatMap((y) => [text(PROSE[0], y), text(PROSE[1], y, RIGHT)])),
      ],
    },
    "reading-order?",
  ],
  [
    "a line that is read from its end",
    { tags: [tag("P", text("every week", 100, { x: 200 }), text("We collect", 100))] },
    "reading-order?",
  ],
  [
    "a heading that is larger than its parent",
    after(tag("H1", text("Food", 160, { size: 13 })), tag("H2", text("Glass", 190, LARGE))),
    "heading-order?",
  ],
  [
    "the second page first",
    { pages: 2, tags: [paragraph(100, { page: 2 }), paragraph(100)] },
    "reading-order",
  ],

  [
    "a paragraph that looks like the headings",
    {
      tags: [
        tag("H1", text("Food", 70, LARGE)),
        paragraph(100),
        line("Glass", 160, LARGE),
        paragraph(190),
      ],
    },
    "heading-untagged",
  ],
  [
    "large lines, and no heading at all",
    { tags: [line("Food", 70, LARGE), paragraph(100), line("Glass", 160, LARGE), paragraph(190)] },
    "heading-untagged heading-untagged",
  ],
  [
    "a bold line above a paragraph",
    after(line("Glass", 160, { font: "Bold" }), paragraph(180)),
    "heading-untagged?",
  ],
  ["a bold sentence", after(line("Rinse it first.", 160, { font: "Bold" }), paragraph(180)), ""],
  [
    "the name in an address",
    after(line("Town Hall", 160, { font: "Bold" }), line("1 High Street", 176)),
    "",
  ],
  [
    "a subtitle",
    {
      tags: [tag("H1", text("Bins", 50, { size: 24 })), line("A guide", 75, LARGE), paragraph(100)],
    },
    "",
  ],
  ["a paragraph tagged as a heading", after(tag("H1", text(PROSE, 140))), "heading-false?"],

  ["typed bullets", after(...lines("• Paper", "• Tins")), "list-untagged"],
  ["in one paragraph", after(tag("P", text(["• Paper", "• Tins"], 200))), "list-untagged"],
  [
    "drawn bullets",
    { ...after(...lines("Paper", "Tins")), loose: [194, 210].map((y) => box([62, y, 4, 4])) },
    "list-untagged",
  ],
  ["typed numbers", after(...lines("1. Rinse", "2. Dry", "3. Fold")), "list-untagged"],
  [
    "two dashes, as in a dialogue",
    after(...lines("- Who is it?", "- The postman.")),
    "list-untagged?",
  ],
  ["numbers that are no series", after(...lines("2. May", "14. June", "3. July")), ""],

  ["a table made of tabs", tabbed(FEES), "table-untagged"],
  [
    "a table made of paragraphs",
    after(...FEES.flatMap((row, y) => cells(row, y).map((cell) => tag("P", cell)))),
    "table-untagged",
  ],
  [
    "two columns of words",
    tabbed([
      ["Black", "Monday"],
      ["Green", "Friday"],
      ["Brown", "Sunday"],
    ]),
    "table-untagged?",
  ],
  [
    "labels and values",
    tabbed([
      ["From:", "Ann"],
      ["To:", "Bob"],
      ["Date:", "Today"],
    ]),
    "",
  ],
  [
    "a list of contents",
    tabbed([
      ["Food", "2"],
      ["Glass", "5"],
      ["Fees", "9"],
    ]),
    "",
  ],
  [
    "code and its comments",
    tabbed(
      [
        ["a = 1", "# one"],
        ["b = 2", "# two"],
        ["c = 3", "# six"],
      ],
      { font: "Mono" },
    ),
    "",
  ],
])("%s", async (_, spec, expected) => {
  expect(await reported(spec)).toBe(expected);
});

test("a question has a picture of its part of the page, outlined", async () => {
  const { findings } = await audit(beside(artifact(image([200, 300, 200, 100]))), {
    pictures: true,
  });
  const picture = sharp(Buffer.from(findings[0].picture.data, "base64"));
  const { data, info } = await picture.raw().toBuffer({ resolveWithObject: true });
  const row = Array.from({ length: info.width }, (_, x) =>
    data.subarray((Math.round(info.height / 2) * info.width + x) * 3).subarray(0, 3),
  );
  const kinds = row.map(([red, green]) =>
    red - green > 120
      ? "outline"
      : red > 245 && green > 245
        ? "paper"
        : Math.abs(red - 128) < 5 && Math.abs(green - 128) < 5
          ? "image"
          : "",
  );
  const seen = kinds.filter(Boolean).filter((kind, index, all) => kind !== all[index - 1]);
  expect(seen.join(" ")).toMatch(/^paper outline (paper )?image (paper )?outline paper$/);
});

test("a picture that is replaced has another look", async () => {
  const lookOf = async (picture: Drawn) =>
    (await audit(after(tag("Figure", picture)))).findings[0].place.look;
  expect(await lookOf(box([72, 200, 200, 100]))).not.toBe(await lookOf(image([72, 200, 200, 100])));
});
