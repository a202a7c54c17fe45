import { expect, test } from "vitest";
import {
  annotation,
  artifact,
  audit,
  box,
  image,
  paragraph,
  reported,
  type Spec,
  type Tag,
  tag,
  text,
} from "../support/pdf.ts";

const PICTURE = image([72, 200, 200, 100]);
const after = (...tags: Tag[]): Spec => ({ tags: [paragraph(100), ...tags] });
const heading = (level: number, y: number) => tag(`H${level}`, text("Fees", y, { size: 16 }));

const FEES = [
  ["Bin", "Small", "Large"],
  ["Black", "20", "30"],
  ["Green", "10", "15"],
];
const HEADER = "TH/A<</O/Table/Scope/Column>>";
const rowsOf = (rows: string[][], first = HEADER) =>
  rows.map((row, y) =>
    tag(
      "TR",
      ...row.map((cell, x) =>
        tag(y === 0 ? first : "TD", text(cell, 200 + y * 20, { x: 72 + x * 100 })),
      ),
    ),
  );
const [head, ...body] = rowsOf(FEES);
const item = (y: number) =>
  tag("LI", tag("Lbl", text("•", y)), tag("LBody", text("Tins", y, { x: 90 })));

const link = (y = 190) =>
  annotation("Link", [72, y, 200, 14], "/A<</S/URI/URI(https://example.org/)>>");
const WORDS = text("Order a bin", 200);
const field = (y: number, entries = "/TU(Your name)") =>
  annotation("Widget", [200, y, 150, 16], `/FT/Tx/T(f${y})${entries}`);
const form = (...ys: number[]) => after(...ys.map((y) => tag("Form", field(y))));

test.each<[string, Spec, string]>([
  ["a described figure", after(tag("Figure/Alt(A map of the rounds)", PICTURE)), ""],
  ["a figure with no alternative", after(tag("Figure", PICTURE)), "figure-alt"],
  ["one with only a space", after(tag("Figure/Alt( )", PICTURE)), "figure-alt"],
  [
    "a frame around a described figure and its caption",
    after(
      tag("Figure", tag("Figure/Alt(A map)", PICTURE), tag("Caption", text("The rounds", 320))),
    ),
    "",
  ],
  ["a figure that is only a line", after(tag("Figure", box([72, 200, 300, 1]))), "figure-alt?"],
  [
    "a figure that gives only its place",
    { ...after(tag("Figure/Pg 4 0 R/A<</BBox[72 542 272 642]>>")), loose: [artifact(PICTURE)] },
    "figure-alt",
  ],
  ["a formula with no alternative", after(tag("Formula", text("x = 2", 200))), "figure-alt"],
  [
    "a file's name as the alternative",
    after(tag("Figure/Alt(IMG_2041.jpg)", PICTURE)),
    "figure-alt-poor",
  ],
  ["a placeholder", after(tag("Figure/Alt(Picture 3)", PICTURE)), "figure-alt-poor"],
  [
    "what Word suggested",
    after(tag("Figure/Alt(A map Description automatically generated)", PICTURE)),
    "figure-alt-poor?",
  ],
  ["a sound table", after(tag("Table", tag("THead", head), tag("TBody", ...body))), ""],
  ["a table with no headers", after(tag("Table", ...rowsOf(FEES, "TD"))), "table-headers"],
  [
    "a table that may be for layout",
    after(
      tag(
        "Table",
        ...rowsOf(
          [
            ["Ann", "Bob"],
            ["Chair", "Clerk"],
          ],
          "TD",
        ),
      ),
    ),
    "table-headers?",
  ],
  ["headers with no scope", after(tag("Table", ...rowsOf(FEES, "TH"))), "table-scope"],
  ["cells in no row", after(tag("Table", head, body[0], ...body[1].children)), "table-structure"],
  [
    "a row that lacks a cell",
    after(tag("Table", ...rowsOf([...FEES, ["Brown", "5"]]))),
    "table-structure?",
  ],
  [
    "a row whose cell spans the rest",
    after(tag("Table", head, ...body, tag("TR", tag("TD/A<</ColSpan 3>>", text("Free", 260))))),
    "",
  ],
  ["a sound list", after(tag("L", item(200), item(215))), ""],
  ["items in no list", after(item(200), item(215)), "list-structure"],
  ["a list of paragraphs", after(tag("L", paragraph(200), paragraph(240))), "list-structure"],
  ["headings in order", after(heading(1, 160), heading(2, 190), heading(1, 220)), ""],
  ["a skipped level", after(heading(1, 160), heading(3, 190)), "heading-order"],
  ["an empty heading", after(tag("H1")), "heading-empty"],
  ["a tag with no meaning", after(tag("Body", WORDS)), "tag-unknown"],
  [
    "one that the role map explains",
    { ...after(tag("Body", WORDS)), root: "/RoleMap<</Body/Text/Text/P>>" },
    "",
  ],
  [
    "a role map with a loop",
    { ...after(tag("Body", WORDS)), root: "/RoleMap<</Body/Text/Text/Body>>" },
    "tag-unknown",
  ],
  ["tags with a loop", { tags: [paragraph(100)], root: "/K[3 0 R 5 0 R 5 0 R]" }, ""],
  ["a sound link", after(tag("Link", WORDS, link())), ""],
  [
    "a link in no tag, on two lines",
    { ...after(tag("P", WORDS)), loose: [link(), link(205)] },
    "link-untagged",
  ],
  [
    "the way back from a footnote",
    { ...after(), loose: [annotation("Link", [72, 700, 14, 12])] },
    "link-untagged?",
  ],
  ["a link in a paragraph", after(tag("P", WORDS, link())), "link-untagged?"],
  ["a link with no name", after(tag("Link", link())), "link-name"],
  [
    "a link on a described picture",
    after(tag("Link", tag("Figure/Alt(Home)", PICTURE), link(220))),
    "",
  ],
  ["a sound form", form(200, 230), ""],
  ["a field in no tag", { ...after(), loose: [field(200)] }, "field-untagged"],
  ["a hidden field", { ...after(), loose: [field(200, "/F 2")] }, ""],
  [
    "fields whose boxes are tagged",
    { ...after(tag("Form", box([200, 200, 150, 46], "0.9 g"))), loose: [field(200), field(230)] },
    "field-untagged?",
  ],
  ["a field with no name", after(tag("Form", field(200, ""))), "field-name"],
  [
    "a field with a default name",
    after(tag("Form", field(200, "/TU(Text Field 2)"))),
    "field-name?",
  ],
  [
    "Tab follows the file, against the tags",
    { ...form(200, 230), page: "/Tabs null", backwards: true },
    "tab-order tab-order-unset",
  ],
  ["Tab follows the tags, whatever the file's order", { ...form(200, 230), backwards: true }, ""],
  ["Tab follows tags that go up the page", form(230, 200), "tab-order?"],
  [
    "a comment in no tag",
    { ...after(), loose: [annotation("Text", [400, 100, 20, 20])] },
    "annotation",
  ],
])("%s", async (_, spec, expected) => {
  expect(await reported(spec)).toBe(expected);
});

test("a finding keeps its locator when new content moves it to another page", async () => {
  const figure = (page: number) => [
    tag("P", text("The rounds are on this map.", 180, { page })),
    tag("Figure", image([72, 200, 200, 100], { page })),
  ];
  const [before] = (await audit({ tags: figure(1) })).findings;
  const [moved] = (await audit({ pages: 2, tags: [paragraph(100), ...figure(2)] })).findings;
  expect([before.place.pageNumber, moved.place.pageNumber]).toEqual([1, 2]);
  expect(moved.place.locator).toBe(before.place.locator);
  expect(moved.place.xpath).toBe("/Document/Figure");
});

test("a rule keeps its first 50 findings, and says so", async () => {
  const fields = Array.from({ length: 51 }, (_, index) => tag("Form", field(140 + index * 12, "")));
  const { findings, cappedRules } = await audit(after(...fields));
  expect([findings.length, cappedRules]).toEqual([50, ["pdf-field-name"]]);
});
