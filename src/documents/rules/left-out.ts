// What a page shows, and the tags leave out.
import { type Box, inset, overlap } from "../../browser/dom/box.ts";
import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import type { TextRun } from "../facts.ts";
import { type Block, blocksOf, runsOf, wordCount } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import { bottomOf, isOnLineOf, liesMostlyIn, union } from "../layout/geometry.ts";
import { type Item, isDecoration } from "../layout/tag-tree.ts";
import { spotOfBlocks } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";
import { scannedPages } from "./text.ts";

/** The share of a page's height, at its top and its bottom, where running heads stand. */
const MARGIN = 0.1;
const WORDS_OF_RUNNING_HEAD = 20;
const WORDS_OF_SENTENCE = 8;
/** In points. Smaller pictures are mostly icons and ornaments. */
const SMALLEST_PICTURE = 40;
const WATERMARK_SIZE = 30;
const SHAPES_OF_DRAWING = 4;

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

export const hiddenPicture: PdfRule = defineRule("pdf", "pdf-picture-hidden", (pdf, { ask }) => {
  const scans = new Set(scannedPages(pdf).map(({ number }) => number));
  const graphics = pdf.untagged.filter(({ graphic, page }) => graphic && !scans.has(page));
  const pictures = [...groupBy(graphics, ({ page }) => page).values()].flatMap(picturesAmong);
  const places = groupBy(pictures, ({ box }) => Object.values(box).map(Math.round).join());
  const taggedOn = groupBy(pdf.tagged, ({ page }) => page);
  return [...places.values()]
    .flatMap((alike) => (alike.length === 1 ? alike : []))
    .filter(
      (picture) =>
        !isInMargin(picture, pdf) && !isBackdrop(picture.box, taggedOn.get(picture.page) ?? []),
    )
    .map(({ page, box, graphic }) => {
      const spot = {
        kind: "Picture",
        name: `${Math.round(box.width)} by ${Math.round(box.height)}`,
        page,
        box,
      };
      return ask(spot, graphic && isDecoration(graphic) ? "decoration" : "untagged");
    });
});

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

/** Tells content from running heads, page numbers, watermarks, and repeats of what is tagged. */
function contentTest(pdf: PdfDocument): (block: Block) => boolean {
  const all = blocksOf(pdf.untagged);
  const lineKeys = ({ lines, text }: Block): string =>
    `${Math.round((lines[0]?.box.y ?? 0) / 10)} ${lettersOf(text)}`;
  const repeats = groupBy(all, lineKeys);
  const taggedOn = groupBy(pdf.blocks, ({ page }) => page);
  const described = groupBy(
    pdf.tagged.filter(({ node }) => node?.closest((each) => each.hasAlternative)),
    ({ page }) => page,
  );
  const taggedText = (page: number): string =>
    lettersOf((taggedOn.get(page) ?? []).map(({ text }) => text).join(""));
  return (block) => {
    const { text, page, box } = block;
    if (!/[\p{L}\p{N}].*[\p{L}\p{N}]/u.test(text) || runsOf(block).every(isWatermark)) return false;
    if ((repeats.get(lineKeys(block))?.length ?? 0) > 1 && /\p{L}/u.test(text)) return false;
    if (
      isInRunningHead(block, pdf) &&
      wordCount(text) <= WORDS_OF_RUNNING_HEAD &&
      block.style.size < pdf.body.size * 1.3
    )
      return false;
    // A table's header is drawn again on each page, and a shadow is the same words again.
    const letters = lettersOf(text);
    if (letters.length > 3 && taggedText(page - 1).includes(letters)) return false;
    if (
      taggedOn
        .get(page)
        ?.some((other) => overlap(other.box, box) && lettersOf(other.text).includes(letters))
    )
      return false;
    return !described.get(page)?.some((figure) => liesMostlyIn(box, figure.box));
  };
}

function hasOwnLine({ page, box }: Block, { blocks }: PdfDocument): boolean {
  return !blocks.some((other) => other.page === page && isOnLineOf(other.box, box));
}

function isWatermark(run: TextRun): boolean {
  return (
    isDecoration(run) &&
    (!run.isUpright || (run.artifact === "pagination" && run.size >= WATERMARK_SIZE))
  );
}

function isInRunningHead(block: Block, pdf: PdfDocument): boolean {
  return isInMargin(block, pdf) || runsOf(block).every(({ artifact }) => artifact === "pagination");
}

function isInMargin({ page, box }: Pick<Item, "page" | "box">, { pages }: PdfDocument): boolean {
  const height = pages[page - 1]?.height ?? 0;
  return bottomOf(box) < height * MARGIN || box.y > height * (1 - MARGIN);
}

/** Images, and groups of shapes that touch, which are large enough to say something. */
function picturesAmong(graphics: Item[]): Item[] {
  let drawings: { item: Item; shapes: number }[] = [];
  for (const item of graphics.filter(({ graphic }) => graphic?.kind === "shape")) {
    const touching = drawings.filter((each) => overlap(inset(each.item.box, -4), item.box));
    const box = union([item.box, ...touching.map((each) => each.item.box)]);
    const shapes = touching.reduce((sum, each) => sum + each.shapes, 1);
    drawings = [
      ...drawings.filter((each) => !touching.includes(each)),
      { item: { ...item, box }, shapes },
    ];
  }
  return [
    ...graphics.filter(({ graphic }) => graphic?.kind === "image"),
    ...drawings.filter(({ shapes }) => shapes >= SHAPES_OF_DRAWING).map(({ item }) => item),
  ].filter(({ box }) => Math.min(box.width, box.height) >= SMALLEST_PICTURE);
}

/** A background, a frame or a shadow has tagged content on top of it. */
function isBackdrop(box: Box, tagged: Item[]): boolean {
  return tagged.some((item) => liesMostlyIn(item.box, box));
}

function describe(blocks: Block[]): { text: string } {
  return { text: blocks.map((block) => block.text).join(" ") };
}

function lettersOf(text: string): string {
  return text.replace(/\P{L}/gu, "").toLowerCase();
}
