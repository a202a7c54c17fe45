import { defineRule } from "../../rules/define-rule.ts";
import { WHOLE_FILE } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

/** Acrobat's checker draws the line here too. */
const MOST_PAGES_WITHOUT_BOOKMARKS = 20;
const FILE_NAME =
  /^Microsoft (Word|PowerPoint|Excel) - |\.(docx?|xlsx?|pptx?|od[tsp]|rtf|txt|indd|qx[dp]|pub|pdf|dvi|tex|html?|jpe?g|png|tiff?)$|^(https?|file):\/\/\S+$|^about:blank$/i;
const DEFAULT_TITLE =
  /^(untitled( document)?|title|document|dokument|documento|presentation|powerpoint presentation|slide|book|sheet|layout|unbenannt|sans (titre|nom)|sin título|senza titolo|naamloos)[ -]?\d*$|^[^\p{L}\p{N}]+$/iu;

export const untagged: PdfRule = defineRule(
  "pdf",
  "pdf-untagged",
  ({ isTagged, tags }, { fail }) =>
    isTagged ? undefined : fail(WHOLE_FILE, tags.length > 0 ? "emptyTags" : "noTags"),
);

export const unvouchedTags: PdfRule = defineRule("pdf", "pdf-tags-suspect", (pdf, { fail }) =>
  pdf.vouchesForTags ? undefined : fail(WHOLE_FILE, "suspect"),
);

export const title: PdfRule = defineRule("pdf", "pdf-title", ({ title }, { fail }) => {
  if (!title) return fail(WHOLE_FILE, "missing");
  if (FILE_NAME.test(title)) return fail(WHOLE_FILE, "fileName", { title });
  return DEFAULT_TITLE.test(title) ? fail(WHOLE_FILE, "placeholder", { title }) : undefined;
});

export const hiddenTitle: PdfRule = defineRule("pdf", "pdf-title-hidden", (pdf, { fail }) =>
  pdf.title && !pdf.showsTitle ? fail(WHOLE_FILE, "hidden") : undefined,
);

export const readingForbidden: PdfRule = defineRule(
  "pdf",
  "pdf-reading-forbidden",
  ({ permissions }, { fail, ask }) => {
    if (permissions.assistiveTechnology) return undefined;
    return permissions.copy ? ask(WHOLE_FILE, "onlyCopying") : fail(WHOLE_FILE, "forbidden");
  },
);

export const bookmarks: PdfRule = defineRule("pdf", "pdf-bookmarks", (pdf, { fail }) =>
  pdf.pageCount > MOST_PAGES_WITHOUT_BOOKMARKS && !pdf.hasBookmarks
    ? fail(WHOLE_FILE, "none", { pages: pdf.pageCount })
    : undefined,
);

export const dynamicForm: PdfRule = defineRule("pdf", "pdf-dynamic-form", (pdf, { ask }) =>
  pdf.isDynamicForm ? ask(WHOLE_FILE, "dynamic") : undefined,
);
