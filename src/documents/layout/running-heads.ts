import { overlap } from "../../browser/dom/box.ts";
import { groupBy } from "../../model/group.ts";
import type { TextRun } from "../facts.ts";
import { type Block, blocksOf, runsOf, wordCount } from "./blocks.ts";
import type { PdfDocument } from "./document.ts";
import { bottomOf, gapDown, liesMostlyIn } from "./geometry.ts";
import { type Item, isDecoration } from "./tag-tree.ts";

/** Shares of a page's height, at its top and its bottom. The body may reach into the wider one. */
const MARGIN = { narrow: 0.06, wide: 0.1 };
const WORDS_OF_RUNNING_HEAD = 20;
const WATERMARK_SIZE = 30;

/** Tells untagged content from running heads, page numbers, watermarks, and repeats of what is tagged. */
export function contentTest(pdf: PdfDocument): (block: Block) => boolean {
  const repeats = groupBy(blocksOf(pdf.untagged), placeAndLetters);
  const taggedOn = groupBy(pdf.blocks, ({ page }) => page);
  const described = pdf.tagged.filter(({ node }) => node?.closest((each) => each.hasAlternative));
  const describedOn = groupBy(described, ({ page }) => page);

  const isMark = (block: Block): boolean =>
    !/[\p{L}\p{N}].*[\p{L}\p{N}]/u.test(block.text) || runsOf(block).every(isWatermark);
  const isRepeated = (block: Block): boolean =>
    /\p{L}/u.test(block.text) && (repeats.get(placeAndLetters(block))?.length ?? 0) > 1;
  const isRunningHead = (block: Block): boolean =>
    wordCount(block.text) <= WORDS_OF_RUNNING_HEAD &&
    block.style.size < pdf.body.size * 1.3 &&
    isInRunningHead(block, pdf);
  // A table's header is drawn again on each page, and a shadow is the same words again.
  const isCopy = ({ text, page, box }: Block): boolean => {
    const headers = (taggedOn.get(page - 1) ?? []).filter(({ node }) => node?.isIn(/^Table$/));
    const beneath = (taggedOn.get(page) ?? []).filter((other) => overlap(other.box, box));
    const originals = [...headers, ...beneath].map((other) => other.text).join("");
    return originals !== "" && lettersOf(originals).includes(lettersOf(text));
  };
  const isDescribed = ({ page, box }: Block): boolean =>
    describedOn.get(page)?.some((figure) => liesMostlyIn(box, figure.box)) ?? false;

  return (block) =>
    ![isMark, isRepeated, isRunningHead, isCopy, isDescribed].some((fits) => fits(block));
}

/** For text outside the tags: it is marked as a header or footer, or stands apart in a margin. */
export function isInRunningHead(block: Block, pdf: PdfDocument): boolean {
  if (runsOf(block).every(({ artifact }) => artifact === "pagination")) return true;
  if (isInMargin(block, pdf, MARGIN.narrow)) return true;
  const isClose = ({ page, box }: Block): boolean =>
    page === block.page && gapDown(box, block.box) < block.style.size;
  return isInMargin(block, pdf) && !pdf.blocks.some(isClose);
}

export function isInMargin(
  { page, box }: Pick<Item, "page" | "box">,
  { pages }: PdfDocument,
  share: number = MARGIN.wide,
): boolean {
  const height = pages[page - 1]?.height ?? 0;
  return bottomOf(box) < height * share || box.y > height * (1 - share);
}

/** The same for a running head on every page, whatever number it holds. */
export function placeAndLetters({ box, text }: Block): string {
  return `${Math.round(box.y / 10)} ${lettersOf(text)}`;
}

function isWatermark(run: TextRun): boolean {
  const isLarge = run.artifact === "pagination" && run.size >= WATERMARK_SIZE;
  return isDecoration(run) && (!run.isUpright || isLarge);
}

function lettersOf(text: string): string {
  return text.replace(/\P{L}/gu, "").toLowerCase();
}
