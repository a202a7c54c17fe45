import type { RuleId } from "../index.ts";

/** The programs that advice is written for. Acrobat can mend a PDF from any of them. */
export type Program = "word" | "libreoffice" | "indesign" | "html" | "latex" | "acrobat";

interface Advice extends Partial<Record<Program, string>> {
  rules: RuleId[];
  acrobat: string;
}

/** What the person who made a file has to do, in the words of each program's English menus. */
export const ADVICE: Advice[] = [
  {
    rules: ["pdf-untagged", "pdf-tags-suspect"],
    word: "use Save As, choose PDF, and under Options tick “Document structure tags for accessibility”. Do not print to PDF.",
    libreoffice:
      "use File > Export As > Export as PDF, and tick “Universal Accessibility (PDF/UA)”.",
    indesign: "tick “Create Tagged PDF” when you export.",
    html: "make the PDF with tags switched on, such as tagged: true in Puppeteer or Playwright.",
    latex: "use a current LaTeX, and put \\DocumentMetadata{tagging=on} before \\documentclass.",
    acrobat: "use Prepare for accessibility > Automatically tag PDF, and then correct the tags.",
  },
  {
    rules: ["pdf-image-only"],
    word: "type the words in place of inserting a picture of them.",
    libreoffice: "type the words in place of inserting a picture of them.",
    indesign: "keep the text as text, and do not use Create Outlines.",
    acrobat: "use Scan & OCR > Recognize text, correct the result, and then add tags.",
  },
  {
    rules: ["pdf-reading-forbidden"],
    libreoffice: "on the export's Security tab, tick “Enable text access for accessibility tools”.",
    indesign: "under the export's Security, enable text access for screen reader devices.",
    acrobat: "under Document properties > Security, enable text access for screen reader devices.",
  },
  {
    rules: ["pdf-text-unmapped"],
    word: "replace symbol fonts such as Wingdings with Unicode characters, and use Save As, not Print.",
    libreoffice: "replace symbol fonts with Unicode characters, and export in place of printing.",
    indesign: "use an OpenType font with Unicode characters.",
    html: "replace icon fonts with text, or with images that have an alt.",
    latex: "use LuaLaTeX with OpenType fonts, or load the package lmodern.",
    acrobat: "give the text's tag its Actual Text, in the tag's properties.",
  },
  {
    rules: ["pdf-title"],
    word: "fill in Title under File > Info.",
    libreoffice: "fill in Title under File > Properties > Description.",
    indesign: "fill in Document Title under File > File Info.",
    html: "give the page a <title>.",
    latex: "set pdftitle with \\hypersetup.",
    acrobat: "fill in Title under Document properties > Description.",
  },
  {
    rules: ["pdf-title-hidden"],
    indesign: "set Display Title to Document Title, under the export's Advanced options.",
    latex: "set pdfdisplaydoctitle with \\hypersetup.",
    acrobat: "set Show to Document Title, under Document properties > Initial View.",
  },
  {
    rules: ["pdf-language", "pdf-language-wrong"],
    word: "select all the text, and use Review > Language > Set Proofing Language.",
    libreoffice: "use Tools > Language > For All Text.",
    indesign: "set Language under the export's Advanced options, and in the paragraph styles.",
    html: "set lang on <html>.",
    latex: "set lang in \\DocumentMetadata.",
    acrobat: "set Language under Document properties > Advanced.",
  },
  {
    rules: ["pdf-part-language"],
    word: "select the passage, and use Review > Language > Set Proofing Language.",
    libreoffice: "select the passage, and use Tools > Language > For Selection.",
    indesign: "set the passage's language in the Character panel.",
    html: "set lang on the passage's element.",
    acrobat: "set Language in the properties of the passage's tag.",
  },
  {
    rules: ["pdf-contrast", "pdf-contrast-enhanced"],
    word: "change the font colour in the text's style.",
    libreoffice: "change the font colour in the text's style.",
    indesign: "change the swatch, or the character colour in the text's style.",
    html: "change the colour in the print stylesheet, and print backgrounds if the text needs them.",
    latex: "change the colour's definition.",
    acrobat: "use Edit a PDF to change the text's colour, and check the tags afterwards.",
  },
  {
    rules: ["pdf-bookmarks"],
    word: "under the Options of Save As PDF, tick “Create bookmarks using: Headings”.",
    libreoffice: "tick “Export outlines” when you export.",
    indesign:
      "tick “Create PDF Bookmarks” in the table of contents, and Bookmarks when you export.",
    html: "make the PDF with an outline, such as outline: true in Puppeteer or Playwright.",
    latex: "load the package hyperref.",
    acrobat: "in the Bookmarks panel, use New bookmarks from structure.",
  },
  {
    rules: ["pdf-figure-alt", "pdf-figure-alt-poor", "pdf-picture-hidden"],
    word: "right-click the picture, and choose View Alt Text. Tick “Mark as decorative” only if it says nothing.",
    libreoffice:
      "right-click the picture, and fill in its text alternative under Properties > Options.",
    indesign: "use Object > Object Export Options > Alt Text.",
    html: "give the image an alt, or the SVG a role and a label.",
    latex: "give \\includegraphics the key alt.",
    acrobat: "tag it as a Figure, and use Prepare for accessibility > Add alternate text.",
  },
  {
    rules: ["pdf-table-headers"],
    word: "tick Header Row under Table Design, and use Repeat Header Rows under Layout.",
    libreoffice:
      "give the header cells the style Table Heading, and tick “Repeat heading” under Table Properties > Text Flow.",
    indesign: "select the row, and use Table > Convert Rows > To Header.",
    html: "use <th> for the header cells.",
    acrobat: "in the Reading Order tool's Table Editor, make them header cells.",
  },
  {
    rules: ["pdf-table-scope", "pdf-table-structure"],
    html: "give each row the same columns, and each <th> a scope.",
    acrobat: "correct the table in the tags panel, and set scopes and spans in the Table Editor.",
  },
  {
    rules: ["pdf-table-untagged"],
    word: "select the lines, and use Insert > Table > Convert Text to Table.",
    libreoffice: "select the lines, and use Table > Convert > Text to Table.",
    indesign: "select the lines, and use Table > Convert Text to Table.",
    html: "use a <table>, with <th> for its headers.",
    acrobat: "select it with the Reading Order tool, and choose Table.",
  },
  {
    rules: ["pdf-list-untagged", "pdf-list-structure"],
    word: "select the items, and use Bullets or Numbering under Home.",
    libreoffice: "select the items, and use Format > Bullets and Numbering.",
    indesign: "use a paragraph style with Bullets and Numbering.",
    html: "use <ul> or <ol>, with an <li> for each item.",
    acrobat: "in the tags panel, put each item in an LI tag, inside one L tag.",
  },
  {
    rules: ["pdf-heading-untagged", "pdf-heading-false", "pdf-heading-order", "pdf-heading-empty"],
    word: "use the styles Heading 1 to Heading 6 for headings, and for nothing else.",
    libreoffice: "use the styles Heading 1 to Heading 6 for headings, and for nothing else.",
    indesign: "set each paragraph style's PDF tag, under Export Tagging.",
    html: "use <h1> to <h6> for headings, and for nothing else.",
    acrobat: "change the tag's type in the tags panel.",
  },
  {
    rules: ["pdf-link-untagged", "pdf-link-name"],
    word: "use Insert > Link on words, or on a picture that has alt text.",
    libreoffice: "use Insert > Hyperlink on words, and export as PDF/UA with a current version.",
    indesign: "make the link in the Hyperlinks panel, and fill in its Accessibility tab.",
    html: "give the <a> text, or its image an alt.",
    acrobat:
      "in the tags panel, use Find > Unmarked Links, tag each one, and give it alternate text.",
  },
  {
    rules: ["pdf-field-name"],
    libreoffice: "fill in Help text, in the control's properties.",
    indesign: "fill in Description, in the Buttons and Forms panel.",
    acrobat: "use Prepare a form, and fill in Tooltip in the field's properties.",
  },
  {
    rules: ["pdf-field-untagged", "pdf-annotation"],
    acrobat: "in the tags panel, use Find > Unmarked Annotations, and tag each one.",
  },
  {
    rules: ["pdf-tab-order", "pdf-tab-order-unset"],
    indesign: "export as interactive PDF, and tick “Use Structure for Tab Order”.",
    acrobat: "select all page thumbnails, and choose Page properties > Use Document Structure.",
  },
  {
    rules: ["pdf-text-untagged", "pdf-text-as-decoration"],
    word: "move the text out of the header, the footer or a decorative shape, into the body.",
    libreoffice:
      "move the text out of the header, the footer or a decorative frame, into the body.",
    indesign: "move the text off the parent page, and do not tag its frame as an artifact.",
    html: "put the text in the page's content, and remove any aria-hidden from it.",
    acrobat: "select it with the Reading Order tool, and choose Text/Paragraph.",
  },
  {
    rules: ["pdf-reading-order"],
    word: "use Layout > Columns in place of text boxes, and set objects In Line with Text.",
    libreoffice: "use Format > Columns in place of frames, and anchor objects As Character.",
    indesign:
      "order the frames in the Articles panel, and tick “Use for Tagging Order in Tagged PDF”.",
    html: "put the elements in reading order in the HTML, and do not reorder them with CSS.",
    acrobat: "drag the tags into reading order, in the tags panel.",
  },
  {
    rules: ["pdf-decoration-unmarked", "pdf-running-head-tagged"],
    acrobat: "select it with the Reading Order tool, and choose Background/Artifact.",
  },
  {
    rules: ["pdf-tag-unknown"],
    acrobat: "use Edit Role Map, in the menu of the tags panel.",
  },
];
