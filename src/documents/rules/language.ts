import type { Detector } from "../../checks/language/detector.ts";
import { groupBy } from "../../model/group.ts";
import { defineRule, type Rule } from "../../rules/define-rule.ts";
import { type Block, blocksOf, isCode } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import type { Item } from "../layout/tag-tree.ts";
import { type Spot, spotOfBlocks, WHOLE_FILE } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

const WORDS_OF_DOCUMENT = 10;
const WORDS_OF_PASSAGE = 15;
const SAMPLED_PASSAGES = 300;
const NOT_PROSE = /^(Code|Formula|BibEntry|Reference)$/;
const NAMES = new Intl.DisplayNames("en-GB", { type: "language", fallback: "none" });

export const language: PdfRule = defineRule("pdf", "pdf-language", (pdf, { fail }) => {
  if (pdf.language) {
    const values = { language: pdf.language };
    return isLanguage(pdf.language) ? undefined : fail(WHOLE_FILE, "unknown", values);
  }
  // Its tags may say what the file does not.
  const texts = pdf.tagged.filter(({ run }) => run && /\p{L}/u.test(run.text));
  return texts.length > 0 && texts.every(ownLanguageOf) ? undefined : fail(WHOLE_FILE, "missing");
});

export const unknownPartLanguage: PdfRule = defineRule(
  "pdf",
  "pdf-part-language",
  ({ tagged, language }, { fail }) =>
    [
      ...groupBy(
        tagged.filter(({ run }) => run),
        ownLanguageOf,
      ),
    ].flatMap(([own, items]) => {
      if (own === undefined || own === language || isLanguage(own)) return [];
      const spot = spotOfBlocks("Text", blocksOf(items).slice(0, 1));
      return own ? fail(spot, "unknown", { language: own }) : fail(spot, "empty");
    }),
);

/** Text that is plainly in another language than the one declared for it. */
export interface Mismatch {
  /** None if it is most of the document. */
  passage?: Block;
  declared: string;
  actual: string;
}

export const wrongLanguage: Rule<Mismatch, Spot> = defineRule(
  "pdf",
  "pdf-language-wrong",
  ({ passage, declared, actual }, { fail }) =>
    passage ? undefined : fail(WHOLE_FILE, "reads", { declared, actual }),
);

export const wrongPartLanguage: Rule<Mismatch, Spot> = defineRule(
  "pdf",
  "pdf-part-language",
  ({ passage, declared, actual }, { fail }) =>
    passage && fail(spotOfBlocks("Text", [passage]), "reads", { declared, actual }),
);

export function findMismatches(pdf: PdfDocument, detector: Detector): Mismatch[] {
  const items = (pdf.isTagged ? pdf.tagged : pdf.untagged).filter(
    ({ run, node }) => run?.unmapped === 0 && !node?.isIn(NOT_PROSE),
  );
  const byLanguage = groupBy(items, (item) => ownLanguageOf(item) ?? pdf.language ?? "");
  const [main] = [...byLanguage].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  return [...byLanguage].flatMap(([declared, inLanguage]): Mismatch[] => {
    const code = detector.codeOf(declared);
    if (!code) return [];
    const otherThan = (blocks: Block[], words: number): string | undefined => {
      const other = detector.otherLanguage(
        blocks.map(({ text }) => text),
        code,
        words,
      );
      return other && NAMES.of(other);
    };
    const passages = blocksOf(inLanguage).filter((block) => !isCode(block));
    const step = Math.ceil(passages.length / SAMPLED_PASSAGES);
    const sample = passages.filter((_, index) => index % step === 0);
    const actual = declared === main && otherThan(sample, WORDS_OF_DOCUMENT);
    if (actual) return [{ declared, actual }];
    // With no tags, no passage can have a language of its own.
    return (pdf.isTagged ? passages : []).flatMap((passage) => {
      const actual =
        passage.text.length > 2 * WORDS_OF_PASSAGE && otherThan([passage], WORDS_OF_PASSAGE);
      return actual ? [{ passage, declared, actual }] : [];
    });
  });
}

function ownLanguageOf({ run, node }: Item): string | undefined {
  const declared =
    run?.language ?? node?.closest(({ tag }) => tag.language !== undefined)?.tag.language;
  return declared?.trim();
}

/** As for web pages, only the first part has to be a language that is known. */
function isLanguage(tag: string): boolean {
  const [primary = ""] = tag.split("-");
  return /^x$/i.test(primary) || (/^[a-z]{2,3}$/i.test(primary) && NAMES.of(primary) !== undefined);
}
