import { PDF } from "@libpdf/core";
import { expect, test } from "vitest";
import {
  artifact,
  audit,
  box,
  image,
  PROSE,
  paragraph,
  pdfOf,
  reported,
  type Spec,
  tag,
  text,
} from "../support/pdf.ts";

const tags = [paragraph(100)];
const FRENCH = [
  "Si vous souhaitez recevoir ce document dans une autre langue, veuillez nous",
  "contacter et nous vous enverrons une traduction dans les meilleurs jours.",
];
const scan = (page = 1) => image([0, 0, 595, 842], { page, writing: true });
const coloured = (style: string, size = 11) => [tag("P", text(PROSE, 100, { style, size }))];
const PANEL = [60, 80, 400, 60] as [number, number, number, number];

test.each<[string, Spec, string]>([
  ["a sound file", { tags }, ""],
  [
    "no tags are one finding, whatever else is drawn",
    {
      loose: [
        text("Fees", 80, { size: 20 }),
        text(PROSE, 100),
        text(["• One", "• Two"], 150),
        image([72, 200, 200, 100]),
      ],
    },
    "untagged",
  ],
  ["tags that hold nothing", { tags: [tag("P")], loose: [text(PROSE, 100)] }, "untagged"],
  ["suspect tags", { tags, catalog: "/MarkInfo<</Marked true/Suspects true>>" }, "tags-suspect"],
  ["no title", { tags, title: " " }, "title"],
  ["a file's name as the title", { tags, title: "Microsoft Word - bins v2" }, "title"],
  ["a default title", { tags, title: "Untitled 1" }, "title"],
  ["a title that starts like a default one", { tags, title: "Document retention policy" }, ""],
  ["a title that is not shown", { tags, catalog: "/ViewerPreferences<<>>" }, "title-hidden"],
  ["no language", { tags, language: "" }, "language"],
  ["a language that is no code", { tags, language: "English" }, "language"],
  ["a language on every tag", { tags: [tag("P/Lang(en-GB)", text(PROSE, 100))], language: "" }, ""],
  ["the wrong language", { tags: [tag("P", text(FRENCH, 100))] }, "language-wrong"],
  ["the wrong language, with no tags", { loose: [text(FRENCH, 100)] }, "untagged language-wrong"],
  [
    "an unmarked passage",
    { tags: [...[100, 140, 180, 220, 260].map((y) => paragraph(y)), tag("P", text(FRENCH, 300))] },
    "part-language",
  ],
  ["a marked passage", { tags: [...tags, tag("P/Lang(fr)", text(FRENCH, 140))] }, ""],
  [
    "a passage's language is no code",
    { tags: [...tags, tag("P/Lang(French)", text(FRENCH, 140))] },
    "part-language",
  ],
  ["20 pages need no bookmarks", { tags, pages: 20 }, ""],
  ["21 do", { tags, pages: 21 }, "bookmarks"],
  ["and have them", { tags, pages: 21, catalog: "/Outlines<</First<</Title(Fees)>>>>" }, ""],
  ["a dynamic form", { tags, catalog: "/NeedsRendering true" }, "dynamic-form?"],
  ["a scan", { loose: [scan()] }, "untagged image-only"],
  [
    "a scan that is tagged as a figure",
    { tags: [tag("Figure/Alt(A letter)", scan())] },
    "image-only",
  ],
  ["a scanned page among others", { tags, pages: 2, loose: [scan(2)] }, "image-only"],
  [
    "a scan with recognised text",
    { loose: [artifact(scan())], tags: [100, 140].map((y) => paragraph(y, { style: "3 Tr" })) },
    "",
  ],
  [
    "a photograph that fills a page",
    {
      pages: 2,
      tags: [...tags, tag("Figure/Alt(The harbour)", image([0, 0, 595, 842], { page: 2 }))],
    },
    "",
  ],
  [
    "words with no Unicode",
    { tags: [...tags, tag("P", text("\x01\x02\x03\x04\x05", 140, { font: "Lost" }))] },
    "text-unmapped",
  ],
  [
    "but with actual text",
    { tags: [...tags, tag("P/ActualText(Fees)", text("\x01\x02\x03\x04", 140, { font: "Lost" }))] },
    "",
  ],
  ["grey text", { tags: coloured("0.6 g") }, "contrast"],
  ["grey text that is large enough", { tags: coloured("0.55 g", 18) }, ""],
  ["translucent black text", { tags: coloured("/Faint gs") }, "contrast"],
  ["white text on a dark panel", { tags: coloured("1 g"), loose: [box(PANEL, "0.2 g")] }, ""],
  ["black text on it", { tags, loose: [box(PANEL, "0.2 g")] }, "contrast"],
  ["text that is partly on it", { tags, loose: [box([60, 80, 130, 60], "0.2 g")] }, "contrast?"],
  [
    "grey text under a box is not seen",
    { tags: coloured("0.6 g"), above: [box(PANEL, "1 g")] },
    "",
  ],
  [
    "a watermark may be exempt",
    {
      tags,
      loose: [artifact(text("DRAFT", 400, { style: "0.9 g", size: 40 }), "<</Subtype/Watermark>>")],
    },
    "contrast?",
  ],
  [
    "a page that is turned",
    {
      tags: [tag("P", text(PROSE, 742, { style: "0.6 g 0 1 -1 0 300 0 cm" }))],
      page: "/Rotate 90",
    },
    "contrast",
  ],
])("%s", async (_, spec, expected) => {
  expect(await reported(spec)).toBe(expected);
});

test("contrast is one finding for each pair of colours, with what was measured", async () => {
  const { findings } = await audit({
    tags: [100, 140].map((y) => paragraph(y, { style: "0.6 g" })),
  });
  expect(findings.map(({ result }) => result.contrast)).toEqual([
    { foreground: "#999999", background: "#ffffff", ratio: 2.84, required: 4.5 },
  ]);
});

test("level AAA asks for more contrast", async () => {
  const { findings } = await audit({ tags: coloured("0.4 g") }, { level: "AAA" });
  expect(findings.map(({ result }) => result.rule)).toEqual(["pdf-contrast-enhanced"]);
});

test.each([
  [{ copy: false, accessibility: true }, ""],
  [{ copy: false, accessibility: false }, "reading-forbidden"],
  [{ copy: true, accessibility: false }, "reading-forbidden?"],
])("an encrypted file is read, and with %j reports %j", async (permissions, expected) => {
  const file = await PDF.load(pdfOf({ tags }));
  file.setProtection({ ownerPassword: "owner", permissions });
  expect(await reported(await file.save())).toBe(expected);
});

test.each([
  ["Microsoft Word for Microsoft 365", "Word", "In Word, fill in Title under File > Info."],
  ["LibreOffice 7.4", "LibreOffice", "In LibreOffice, fill in Title"],
  ["Adobe InDesign 19.0", "InDesign", "In InDesign, fill in Document Title"],
  ["Canon iR-ADV 4545", "Canon iR", "In Acrobat Pro, fill in Title"],
])("a file from %s gets advice for it", async (producer, name, advice) => {
  const [{ place, result }] = (await audit({ tags, title: "", producer })).findings;
  expect(place.component).toBe(`PDF from ${name}`);
  expect(result.message).toContain(advice);
});
