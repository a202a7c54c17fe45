import { PdfArray, PdfNumber, PdfString } from "@libpdf/core";
import type { RuleId } from "../../src/rules/catalog/index.ts";
import type { Part } from "./content.ts";
import type { Editor } from "./editor.ts";

type Fault<Edit> = [name: string, rule: RuleId, edit: Edit];

/** Changes each part of the document. `scan` is a picture of a page of text. */
type SourceEdit = (part: Part, scan: Buffer) => Part | Part[] | false;

const lines = (texts: string[]): Part[] => texts.map((text) => ({ kind: "paragraph", text }));
const text = (value: string): PdfString => PdfString.fromString(value);

/** What an author does in the program. */
export const SOURCE_FAULTS: Fault<SourceEdit>[] = [
  [
    "one heading is only large",
    "pdf-heading-untagged",
    (part) =>
      part.kind === "heading" &&
      part.text.startsWith("What") && { kind: "paragraph", text: part.text, look: "heading" },
  ],
  [
    "all headings are only large",
    "pdf-heading-untagged",
    (part) => part.kind === "heading" && { kind: "paragraph", text: part.text, look: "heading" },
  ],
  [
    "a heading is only bold",
    "pdf-heading-untagged",
    (part) =>
      part.kind === "heading" &&
      part.level === 3 && { kind: "paragraph", text: part.text, look: "bold" },
  ],
  [
    "a heading skips a level",
    "pdf-heading-order",
    (part) => part.kind === "heading" && part.level === 3 && { ...part, level: 4 },
  ],
  [
    "bullets are typed",
    "pdf-list-untagged",
    (part) =>
      part.kind === "list" && !part.isNumbered && lines(part.items.map((item) => `• ${item}`)),
  ],
  [
    "hyphens are typed",
    "pdf-list-untagged",
    (part) =>
      part.kind === "list" && !part.isNumbered && lines(part.items.map((item) => `- ${item}`)),
  ],
  [
    "numbers are typed",
    "pdf-list-untagged",
    (part) =>
      part.kind === "list" &&
      part.isNumbered &&
      lines(part.items.map((item, at) => `${at + 1}. ${item}`)),
  ],
  [
    "a table is made of tabs",
    "pdf-table-untagged",
    (part) => part.kind === "table" && { kind: "tabs", rows: part.rows },
  ],
  [
    "a table has no headers",
    "pdf-table-headers",
    (part) => part.kind === "table" && { ...part, hasHeaders: false },
  ],
  [
    "text is grey",
    "pdf-contrast",
    (part) => part.kind === "paragraph" && part.look === "panel" && { ...part, look: "grey" },
  ],
  [
    "a panel is pale",
    "pdf-contrast",
    (part) => part.kind === "paragraph" && part.look === "panel" && { ...part, look: "palePanel" },
  ],
  [
    "French is not marked",
    "pdf-part-language",
    (part) => part.kind === "paragraph" && { ...part, language: undefined },
  ],
  [
    "alt text is a file name",
    "pdf-figure-alt-poor",
    (part) => part.kind === "picture" && { ...part, alt: "chart_final2.png" },
  ],
  [
    "alt text is a placeholder",
    "pdf-figure-alt-poor",
    (part) => part.kind === "picture" && { ...part, alt: "Picture 1" },
  ],
  [
    "a page is a scan",
    "pdf-image-only",
    (part, png) =>
      part.kind === "page break" && [
        part,
        { kind: "picture", png, alt: "Letter", height: 680 },
        part,
      ],
  ],
];

/** What happens to the PDF afterwards. */
export const FILE_FAULTS: Fault<(pdf: Editor) => unknown>[] = [
  ["the tags are gone", "pdf-untagged", (pdf) => pdf.catalog.delete("StructTreeRoot")],
  ["the tags are empty", "pdf-untagged", (pdf) => pdf.tag("Document").delete("K")],
  ["there is no title", "pdf-title", (pdf) => setTitle(pdf, "")],
  [
    "the title is a file name",
    "pdf-title",
    (pdf) => setTitle(pdf, "Microsoft Word - plan v7.docx"),
  ],
  ["the title is not shown", "pdf-title-hidden", (pdf) => pdf.catalog.delete("ViewerPreferences")],
  ["there is no language", "pdf-language", (pdf) => setLanguage(pdf, "")],
  ["the language is no code", "pdf-language", (pdf) => setLanguage(pdf, "English")],
  ["the language is German", "pdf-language-wrong", (pdf) => setLanguage(pdf, "de-DE")],
  [
    "encryption forbids reading",
    "pdf-reading-forbidden",
    (pdf) =>
      pdf.file.setProtection({
        ownerPassword: "owner",
        permissions: { copy: false, accessibility: false },
      }),
  ],
  ["the fonts have no Unicode", "pdf-text-unmapped", removeUnicode],
  ["a figure has no alt text", "pdf-figure-alt", (pdf) => pdf.tag("Figure").delete("Alt")],
  ["a chart is an artifact", "pdf-picture-hidden", (pdf) => pdf.markAsArtifact(pdf.tag("Figure"))],
  ["a chart has no tag", "pdf-picture-hidden", (pdf) => pdf.remove(pdf.tag("Figure"))],
  ["a paragraph has no tag", "pdf-text-untagged", (pdf) => pdf.remove(pdf.tag("P"))],
  ["a table has no tag", "pdf-text-untagged", (pdf) => pdf.remove(pdf.tag("Table"))],
  [
    "a paragraph is an artifact",
    "pdf-text-as-decoration",
    (pdf) => pdf.markAsArtifact(pdf.tag("P")),
  ],
  [
    "a heading is an artifact",
    "pdf-text-as-decoration",
    (pdf) => pdf.markAsArtifact(pdf.tag("H2")),
  ],
  ["a heading is tagged P", "pdf-heading-untagged", (pdf) => pdf.retag([pdf.tag("H2", 1)], "P")],
  ["a paragraph is tagged H2", "pdf-heading-false", (pdf) => pdf.retag([pdf.tag("P")], "H2")],
  ["lists are tagged P", "pdf-list-untagged", (pdf) => flatten(pdf, ["L", "LBody", "Lbl"], ["LI"])],
  [
    "a table is tagged P",
    "pdf-table-untagged",
    (pdf) => flatten(pdf, ["Table", "TR"], ["TH", "TD"]),
  ],
  ["header cells are tagged TD", "pdf-table-headers", (pdf) => pdf.retag(pdf.tags("TH"), "TD")],
  ["cells are in no row", "pdf-table-structure", (pdf) => pdf.unwrap(pdf.tag("TR", 1))],
  [
    "a cell has the wrong span",
    "pdf-table-structure",
    (pdf) => pdf.tag("TD").set("A", pdf.file.createDict({ ColSpan: PdfNumber.of(2) })),
  ],
  ["items are in no list", "pdf-list-structure", (pdf) => pdf.unwrap(pdf.tag("L"))],
  ["a list holds paragraphs", "pdf-list-structure", (pdf) => pdf.retag(pdf.tags("LI"), "P")],
  ["a tag has no meaning", "pdf-tag-unknown", (pdf) => pdf.retag([pdf.tag("P")], "BodyCopy")],
  [
    "a heading is read after its text",
    "pdf-reading-order",
    (pdf) => pdf.swap(pdf.tag("H1"), pdf.tag("P")),
  ],
  [
    "two sections change places",
    "pdf-reading-order",
    (pdf) => pdf.swap(pdf.tag("H2"), pdf.tag("H2", 1)),
  ],
  [
    "the right column is read first",
    "pdf-reading-order",
    (pdf) => [1, 2].map((at) => pdf.swap(pdf.tag("P", at), pdf.tag("P", at + 2))),
  ],
  [
    "the columns are read by turns",
    "pdf-reading-order",
    (pdf) => pdf.swap(pdf.tag("P", 2), pdf.tag("P", 3)),
  ],
  [
    "the pages are read out of order",
    "pdf-reading-order",
    (pdf) => pdf.swap(pdf.tag("L"), pdf.tag("L", 1)),
  ],
  [
    "two rows change places",
    "pdf-reading-order",
    (pdf) => pdf.swap(pdf.tag("TR", 1), pdf.tag("TR", 2)),
  ],
  ["links have no tag", "pdf-link-untagged", (pdf) => pdf.untagAnnotations(pdf.tags("Link"))],
  [
    "fields have no tag",
    "pdf-field-untagged",
    (pdf) => pdf.annotations("Widget") && pdf.tags("Form").map((tag) => pdf.remove(tag)),
  ],
  ["a field has no name", "pdf-field-name", (pdf) => pdf.annotations("Widget")[0]?.delete("TU")],
  ["the tab order runs backwards", "pdf-tab-order", reverseTabOrder],
];

function setTitle(pdf: Editor, title: string): void {
  pdf.catalog.delete("Metadata");
  pdf.file.setTitle(title);
}

function setLanguage(pdf: Editor, language: string): void {
  pdf.catalog.set("Lang", text(language));
  pdf.tag("Document").delete("Lang");
}

function flatten(pdf: Editor, groups: string[], paragraphs: string[]): void {
  pdf.retag(
    groups.flatMap((role) => pdf.tags(role)),
    "NonStruct",
  );
  pdf.retag(
    paragraphs.flatMap((role) => pdf.tags(role)),
    "P",
  );
}

function removeUnicode(pdf: Editor): void {
  const fonts = pdf.dictionary(pdf.dictionary(pdf.pages()[0]?.get("Resources")).get("Font"));
  for (const [, font] of fonts) pdf.dictionary(font).delete("ToUnicode");
}

function reverseTabOrder(pdf: Editor): void {
  for (const page of pdf.pages()) {
    page.delete("Tabs");
    page.set("Annots", new PdfArray(pdf.annotationsOn(page).reverse()));
  }
}
