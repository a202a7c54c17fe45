// How the tests of veraPDF's PDF/UA-1 corpus relate to our rules.
import type { RuleId } from "../../src/rules/catalog/index.ts";

/** The rules that answer each test. */
export const CLAUSES: [tests: RegExp, rules: RuleId[]][] = [
  [
    /^7\.1-t0[1-3]/,
    [
      "pdf-untagged",
      "pdf-text-untagged",
      "pdf-text-as-decoration",
      "pdf-decoration-unmarked",
      "pdf-picture-hidden",
    ],
  ],
  [/^7\.1-t04/, ["pdf-tags-suspect"]],
  [/^7\.1-t05/, ["pdf-tag-unknown"]],
  [/^7\.1-t0[89]/, ["pdf-title"]],
  [/^7\.1-t10/, ["pdf-title-hidden"]],
  [/^7\.1-t11/, ["pdf-untagged"]],
  [/^7\.2-t(0[3-9]|10|15|3[6-8]|4[1-3])/, ["pdf-table-structure"]],
  [/^7\.2-t(1[7-9]|20)/, ["pdf-list-structure"]],
  [/^7\.2-t(02|2[1-4]|29|3[0-4])/, ["pdf-language", "pdf-part-language"]],
  [/^7\.[37]-/, ["pdf-figure-alt"]],
  [/^7\.4\.2-/, ["pdf-heading-order"]],
  [/^7\.5-/, ["pdf-table-scope", "pdf-table-headers"]],
  [/^7\.15-/, ["pdf-dynamic-form"]],
  [/^7\.16-/, ["pdf-reading-forbidden"]],
  [/^7\.18\.1-t0[12]/, ["pdf-annotation"]],
  [/^7\.18\.1-t03/, ["pdf-field-name"]],
  [/^7\.18\.3-/, ["pdf-tab-order-unset"]],
  [/^7\.18\.4-/, ["pdf-field-untagged"]],
  [/^7\.18\.5-t01/, ["pdf-link-untagged"]],
  [/^7\.18\.5-t02/, ["pdf-link-name"]],
  [/^7\.21\.[78]-/, ["pdf-text-unmapped"]],
];

/** Tests of things that change nothing for a reader, and that we leave to veraPDF. */
export const ONLY_PDF_UA: [tests: RegExp, what: string][] = [
  [/^7\.1-t0[67]/, "a standard tag in the role map"],
  [/^7\.2-t1[1-4]/, "the number of a table's heads, bodies and feet"],
  [/^7\.2-t2[67]/, "the nesting of a table of contents"],
  [/^7\.4\.4-/, "the use of unnumbered headings"],
  [/^7\.9-/, "the ids of notes"],
  [/^7\.18\.[28]-/, "marks for the printer"],
  [/^7\.18\.7-/, "the two names of an attached file"],
];

/** Why our result differs from a file's label. */
export const DIFFERENCES: [files: RegExp, reason: string][] = [
  [
    /^7\.1-t0[12]-fail/,
    "Content and decoration are nested, but all the text is still in the tags.",
  ],
  [/^7\.1-t01-pass-b/, "All the file's text is an artifact, so a screen reader gets nothing."],
  [/^7\.1-t03-fail-a/, "The unmarked image is a thin bar in the footer, which says nothing."],
  [/^7\.2-t(0[4-7]|10|3[6-8])-fail/, "The misplaced tag is empty, and the table itself is sound."],
  [/^7\.2-t(03-fail-[bc]|19-fail-[ac])/, "A second or misplaced caption is read all the same."],
  [
    /^7\.2-t20-fail/,
    "An item's content is outside an LBody, as Chrome writes every list. It is read as the item.",
  ],
  [
    /^7\.2-t(02|2[24]|29|33)-fail-[an]$/,
    "The file has no language, but every tag with text has one. Only bookmarks, metadata or descriptions lack it.",
  ],
  [
    /^7\.2-t29-fail-[jlm]/,
    "The language is valid, and only a later part of its code is not. As for web pages, that is no failure.",
  ],
  [
    /^7\.2-t29-pass-[a-f]/,
    "The code is well formed, but names no language, such as “p” or “portugue”.",
  ],
  [
    /^7\.7-t01-fail-b/,
    "The formula has an associated file, which is how PDF 2.0 gives its MathML.",
  ],
  [/^7\.18\.1-t03-pass-[aef]/, "The field has a tooltip, but one such as “Text1”, so we ask."],
  [
    /^7\.18\.5-t02-fail/,
    "The link has text, which names it. WCAG asks for no description beside that.",
  ],
];
