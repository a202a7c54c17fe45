import { KEYBOARD_USERS, SCREEN_READER_USERS } from "../../audiences.ts";
import type { RuleEntry } from "../../entry.ts";

const READS = "The text reads as {actual}, but its declared language is “{declared}”.";
const MEASURED =
  "Text such as “{text}” is drawn {foreground} on {background}, with a contrast of {ratio}:1. It needs {required}:1.";
const CONTRAST = {
  faint: `${MEASURED} Pages with these colours: {pages}.`,
  varies: `${MEASURED} That is at its faintest: the background varies.`,
  mayBeExempt: `${MEASURED} It may be a logo, a watermark or part of a picture.`,
} as const;

/** What holds for a PDF whether or not it has tags. */
export const PDF_FILE = [
  {
    id: "pdf-untagged",
    title: "PDF has no tags",
    wcag: ["1.3.1", "1.3.2"],
    severity: "critical",
    why: "A screen reader has to guess the order of the text, and finds no headings, lists, tables or descriptions of pictures.",
    expected: "The PDF has tags, which give its structure and its reading order.",
    fix: "Export it again from its source, with tags, or publish the content as a web page. The rules about tags are checked once it has some.",
    tests: { verapdf: ["7.1-11"] },
    checks: {
      pdf: {
        noTags: "The file has no tags.",
        emptyTags: "The file has tags, but they hold nothing of what its pages show.",
      },
    },
  },
  {
    id: "pdf-image-only",
    title: "PDF shows pictures of text",
    wcag: ["1.1.1", "1.4.5"],
    severity: "critical",
    why: "A screen reader finds nothing to read, and the words cannot be searched, enlarged cleanly or recoloured.",
    expected: "The words on each page are text.",
    question: "Does this page show words that are given nowhere as text?",
    fix: "Export the PDF from its source in place of scanning it. If there is only paper, run text recognition (OCR), correct the result, and add tags.",
    checks: {
      pdf: {
        all: "Every page is a picture, with no text.",
        some: "These pages show lines of writing, but have no text: {pages}.",
      },
    },
  },
  {
    id: "pdf-reading-forbidden",
    title: "PDF's security settings shut out screen readers",
    wcag: ["1.3.1", "4.1.2"],
    severity: "critical",
    needs: SCREEN_READER_USERS,
    why: "A viewer that obeys the settings gives no text to assistive technology.",
    expected: "An encrypted PDF permits access for assistive technology.",
    question: "Can a screen reader read this file in Adobe Reader?",
    fix: "Remove the encryption, or permit text access for screen readers.",
    tests: { verapdf: ["7.16-1"] },
    checks: {
      pdf: {
        forbidden: "The encryption forbids both copying and access for assistive technology.",
        onlyCopying: "The encryption permits copying, but not access for assistive technology.",
      },
    },
  },
  {
    id: "pdf-text-unmapped",
    title: "PDF text has no Unicode",
    wcag: ["1.1.1", "1.3.1"],
    severity: "serious",
    why: "The letters look right, but a screen reader says nonsense or nothing, and search does not find them.",
    expected: "Each character maps to Unicode, or its tag gives the actual text.",
    question: "If you copy this text and paste it elsewhere, is anything that matters lost?",
    fix: "Use a Unicode font, and export the PDF in place of printing to it. Give a symbol its meaning as actual text.",
    tests: { verapdf: ["7.21.7-1", "7.21.7-2"] },
    checks: {
      pdf: {
        words: "Whole words in the font {font} have no Unicode. Such characters: {count}.",
        symbols: "Some characters in the font {font} have no Unicode. Such characters: {count}.",
      },
    },
  },
  {
    id: "pdf-title",
    title: "PDF has no useful title",
    wcag: ["2.4.2"],
    severity: "moderate",
    why: "The title is the first thing that a screen reader says, and it names the file in tabs and search results.",
    expected: "The document's properties have a title that says what it is.",
    fix: "Give the document a title in its properties.",
    tests: { verapdf: ["7.1-9"] },
    checks: {
      pdf: {
        missing: "The file has no title.",
        fileName: "The title is the name or address of a file: “{title}”.",
        placeholder: "The title, “{title}”, does not say what the document is.",
      },
    },
  },
  {
    id: "pdf-title-hidden",
    title: "PDF shows its file name in place of its title",
    severity: "minor",
    needs: SCREEN_READER_USERS,
    why: "Some viewers then announce the file's name, which says less.",
    expected: "The PDF asks viewers to show its title.",
    fix: "Set the initial view to show the document's title.",
    tests: { verapdf: ["7.1-10"] },
    checks: { pdf: { hidden: "The file has a title, but does not ask viewers to show it." } },
  },
  {
    id: "pdf-language",
    title: "PDF does not declare its language",
    wcag: ["3.1.1"],
    severity: "serious",
    why: "A screen reader may read it with the pronunciation of another language.",
    expected: "The PDF has a valid language, such as `en-GB`.",
    fix: "Set the document's language.",
    tests: { verapdf: ["7.2-34"] },
    checks: {
      pdf: {
        missing: "The file declares no language.",
        unknown: "The file's language, “{language}”, is not a known language code.",
      },
    },
  },
  {
    id: "pdf-language-wrong",
    title: "PDF declares the wrong language",
    wcag: ["3.1.1"],
    severity: "serious",
    why: "A screen reader reads all of it with the pronunciation of another language.",
    expected: "The declared language is that of most of the text.",
    fix: "Set the document's language to that of its text.",
    checks: { pdf: { reads: READS } },
  },
  {
    id: "pdf-part-language",
    title: "Passage in a PDF has the wrong language",
    wcag: ["3.1.2"],
    severity: "moderate",
    why: "A screen reader reads the passage with the pronunciation of another language.",
    expected: "A passage in another language is tagged with that language.",
    fix: "Set the language of the passage.",
    checks: {
      pdf: {
        reads: READS,
        unknown: "The passage's language, “{language}”, is not a known language code.",
        empty: "The passage's language is set to nothing, which means that it is unknown.",
      },
    },
  },
  {
    id: "pdf-contrast",
    title: "PDF text has too little contrast",
    wcag: ["1.4.3"],
    severity: "serious",
    why: "People with low vision or a colour vision deficiency cannot make the text out.",
    expected:
      "Text has a contrast of at least 4.5:1 with its background, or 3:1 if it is large (18 points, or 14 and bold).",
    question: "Is this text meant to be read, and is some of it hard to read?",
    fix: "In the source document, darken or lighten the text or its background.",
    checks: { pdf: CONTRAST },
  },
  {
    id: "pdf-contrast-enhanced",
    title: "PDF text has too little contrast for level AAA",
    wcag: ["1.4.6"],
    severity: "moderate",
    why: "People with moderately low vision need more contrast than level AA asks for.",
    expected: "Text has a contrast of at least 7:1 with its background, or 4.5:1 if it is large.",
    question: "Is this text meant to be read, and is some of it hard to read?",
    fix: "In the source document, darken or lighten the text or its background.",
    checks: { pdf: CONTRAST },
  },
  {
    id: "pdf-bookmarks",
    title: "Long PDF has no bookmarks",
    severity: "moderate",
    needs: [...KEYBOARD_USERS, "limited-cognition"],
    why: "Readers have to go through the pages one by one to find a section.",
    expected: "A PDF of more than 20 pages has bookmarks for its sections.",
    fix: "Make bookmarks from the headings when you export it.",
    checks: { pdf: { none: "The file has {pages} pages, and no bookmarks." } },
  },
  {
    id: "pdf-dynamic-form",
    title: "PDF is a dynamic XFA form",
    wcag: ["4.1.2", "1.3.1"],
    severity: "serious",
    why: "Few viewers can show such a form, and no scan can check its fields.",
    expected: "A form has ordinary, tagged PDF fields, or is a web page.",
    question: "Can the whole form be filled in with a keyboard and a screen reader?",
    fix: "Publish it as a web form, or save it as a static PDF form.",
    tests: { verapdf: ["7.15-1"] },
    checks: {
      pdf: { dynamic: "A viewer builds this form from XML. Only the fallback pages were checked." },
    },
  },
  {
    id: "pdf-ua",
    title: "PDF does not meet a requirement of PDF/UA",
    severity: "minor",
    needs: SCREEN_READER_USERS,
    why: "PDF/UA (ISO 14289-1) asks for more than WCAG does, so that every viewer can rely on the file.",
    expected: "The file passes veraPDF's tests for PDF/UA-1.",
    fix: "Follow veraPDF's message. Exporting as PDF/UA, where the program offers it, mends many of these.",
    tests: { verapdf: ["other"] },
  },
] as const satisfies RuleEntry[];
