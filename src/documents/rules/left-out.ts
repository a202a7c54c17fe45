// Text that a page shows, and the tags leave out.
import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import { type Block, blocksOf, wordCount } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import { isOnLineOf } from "../layout/geometry.ts";
import {
  contentTest,
  isInMargin,
  isInRunningHead,
  placeAndLetters,
} from "../layout/running-heads.ts";
import { type Item, isDecoration } from "../layout/tag-tree.ts";
import { spotOfBlocks } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

const WORDS_OF_SENTENCE = 8;
const PAGES_OF_RUNNING_HEAD = 2;

export const untaggedText: PdfRule = defineRule("pdf", "pdf-text-untagged", (pdf, { fail, ask }) =>
  contentAmong(pdf, false).map((blocks) => {
    // A few words in a tagged line may be a number or a mark that a style adds.
    const isSure = blocks.some(
      (block) => wordCount(block.text) >= (hasOwnLine(block, pdf) ? 2 : WORDS_OF_SENTENCE),
    );
    return (isSure ? fail : ask)(spotOfBlocks("Text", blocks), "untagged", describe(blocks));
  }),
);

export const textAsDecoration: PdfRule = defineRule(
  "pdf",
  "pdf-text-as-decoration",
  (pdf, { fail, ask }) =>
    contentAmong(pdf, true).map((blocks) => {
      const isSure = blocks.some(
        (block) => wordCount(block.text) >= WORDS_OF_SENTENCE && !isInRunningHead(block, pdf),
      );
      return (isSure ? fail : ask)(spotOfBlocks("Text", blocks), "decoration", describe(blocks));
    }),
);

export const unmarkedDecoration: PdfRule = defineRule(
  "pdf",
  "pdf-decoration-unmarked",
  (pdf, { fail }) => {
    const isContent = contentTest(pdf);
    const [first] = leftOutText(pdf, false).filter(
      (block) => wordCount(block.text) > 0 && !isContent(block),
    );
    return (
      first &&
      fail({ ...spotOfBlocks("Text", [first]), name: "" }, "unmarked", { text: first.text })
    );
  },
);

export const taggedRunningHead: PdfRule = defineRule(
  "pdf",
  "pdf-running-head-tagged",
  (pdf, { fail }) => {
    const inMargins = pdf.blocks.filter(
      (block) => isInMargin(block, pdf) && !block.firstNode?.isIn(/^(H\d*|Table|L|Note|Link)$/),
    );
    const repeated = [...groupBy(inMargins, placeAndLetters).values()].find(
      (alike) =>
        new Set(alike.map(({ page }) => page)).size >=
        Math.max(PAGES_OF_RUNNING_HEAD, pdf.pages.length / 3),
    );
    return (
      repeated &&
      fail({ ...spotOfBlocks("Text", [repeated[0]]), name: "" }, "repeated", {
        text: repeated[0].text,
        count: repeated.length,
      })
    );
  },
);

/** For each page, the text outside the tags that a reader would miss. */
function contentAmong(pdf: PdfDocument, asDecoration: boolean): Block[][] {
  const content = leftOutText(pdf, asDecoration).filter(contentTest(pdf));
  return [...groupBy(content, ({ page }) => page).values()];
}

function leftOutText({ untagged, pages }: PdfDocument, asDecoration: boolean): Block[] {
  // The text behind a scan cannot be seen, though it is all that the page has to say.
  const counts = ({ run, page }: Item): boolean =>
    run !== undefined &&
    isDecoration(run) === asDecoration &&
    (run.paint !== undefined || pages[page - 1]?.texts.every(({ paint }) => !paint) === true);
  return blocksOf(untagged.filter(counts));
}

function hasOwnLine({ page, box }: Block, { blocks }: PdfDocument): boolean {
  return !blocks.some((other) => other.page === page && isOnLineOf(other.box, box));
}

function describe(blocks: Block[]): { text: string } {
  return { text: blocks.map((block) => block.text).join(" ") };
}
