import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import { type Block, runsOf, wordCount } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import { bottomOf, gapAcross, gapDown, isOnLineOf, rightOf, union } from "../layout/geometry.ts";
import { type TagNode, textOf } from "../layout/tag-tree.ts";
import { type Spot, spotOfBlocks } from "../spot.ts";
import { drawnTables, splitAtGaps } from "./drawn-tables.ts";
import type { PdfRule } from "./pdf-rule.ts";

/** These are rightly read where they are referred to, wherever they stand. */
const FLOATING = /^(Note|FENote|Figure|Formula|Caption|Aside|Annot|Form)$/;
const RIGHT_TO_LEFT = /[\p{sc=Arab}\p{sc=Hebr}\p{sc=Thaa}\p{sc=Syrc}]/u;
const WORDS_OF_PROSE = 12;

/** Two blocks that are read in this order, though the page shows them in the other. */
interface Jump {
  first: Block;
  next: Block;
  kind: "up" | "columns" | "zigzag" | "page";
  isSure: boolean;
}

/** One verdict for each page: its surest jump. Moving one tag often mends the others. */
export const readingOrder: PdfRule = defineRule(
  "pdf",
  "pdf-reading-order",
  (pdf, { fail, ask }) => {
    const flow = flowOf(pdf);
    const pages = [...groupBy(flow, ({ page }) => page).values()];
    const jumps = [
      ...pages.flatMap((blocks) => [...jumpsUp(blocks), ...jumpsAcross(blocks)]),
      ...jumpsBack(flow),
    ];
    const found = [...groupBy(jumps, ({ next }) => next.page).values()].map((onPage) => {
      const { first, next, kind, isSure } = onPage.find((each) => each.isSure) ?? onPage[0];
      const values = { first: opening(first), next: opening(next), page: first.page };
      return (isSure ? fail : ask)(spotOfBlocks("Text", [next, first]), kind, values);
    });
    const merged = flow
      .filter(readsAcrossColumns)
      .map((block) => ask(spotOfBlocks("Text", [block]), "across", { first: opening(block) }));
    const reversed = [...groupBy(pdf.blocks, (block) => rowOf(block) ?? block).values()].flatMap(
      jumpsLeft,
    );
    const inLines = [...groupBy(reversed, ({ spot }) => spot.page).values()].map(
      ([{ spot, ...values }]) => ask(spot, "left", values),
    );
    return [...found, ...merged, ...inLines];
  },
);

/** The blocks whose place says when they are to be read. A table's row is one block. */
function flowOf(pdf: PdfDocument): Block[] {
  const inTables = new Set(
    drawnTables(pdf)
      .flat(2)
      .map(({ block }) => block),
  );
  const blocks = pdf.blocks.filter(
    (block) =>
      !inTables.has(block) &&
      !block.firstNode?.isIn(FLOATING) &&
      wordCount(block.text) > 0 &&
      runsOf(block).every((run) => run.isUpright && run.paint),
  );
  const rows = groupBy(blocks, (block) => rowOf(block) ?? block);
  return [...rows.values()].flatMap((parts) =>
    [...groupBy(parts, ({ page }) => page).values()].map(([first, ...rest]) => ({
      ...first,
      node: rowOf(first) ?? first.node,
      box: union([first, ...rest].map(({ box }) => box)),
    })),
  );
}

function rowOf({ node }: Block): TagNode | undefined {
  return node?.closest(({ role }) => role === "TR");
}

/** A block that is read before the one that stands right above it. */
function jumpsUp(blocks: Block[]): Jump[] {
  return blocks.flatMap((next, index) => {
    const below = blocks.filter(
      ({ box }) => box.y > bottomOf(next.box) - next.style.size / 2 && gapAcross(box, next.box) < 0,
    );
    const [first] = below.sort((a, b) => a.box.y - b.box.y);
    if (!first || blocks.indexOf(first) > index) return [];
    const size = Math.max(first.style.size, next.style.size);
    const gap = gapDown(first.box, next.box);
    const isAligned = Math.abs(first.box.x - next.box.x) < size * 3;
    // A short line that stands alone, such as a date or a footer, makes sense wherever it is read.
    const isMinor = (block: Block): boolean =>
      wordCount(block.text) < WORDS_OF_PROSE && !block.node?.isIn(/^(H\d*|LI|TR)$/);
    if ((isMinor(first) || isMinor(next)) && (!isAligned || gap > size * 3)) return [];
    const isSure = isAligned && gap < size * 3 && containerOf(first) === containerOf(next);
    return [{ first, next, kind: "up", isSure }];
  });
}

/** Word processors put a text box, which may be read at any point, in a group of its own. */
function containerOf({ node }: Block): TagNode | undefined {
  return node?.parent?.closest(
    ({ role }) => !/^(L|LI|LBody|Table|THead|TBody|TFoot|NonStruct)$/.test(role),
  );
}

/** Columns of prose that are read from the wrong side, or by turns. */
function jumpsAcross(blocks: Block[]): Jump[] {
  const prose = blocks.filter(
    ({ text, node }) => wordCount(text) >= WORDS_OF_PROSE && node?.role !== "TR",
  );
  return prose.flatMap((next, index): Jump[] => {
    const first = prose[index - 1];
    if (!first) return [];
    const [start, end] = RIGHT_TO_LEFT.test(next.text)
      ? [first.box, next.box]
      : [next.box, first.box];
    if (rightOf(start) > end.x) return [];
    const isBeside = (block: Block, other: Block): boolean => gapDown(block.box, other.box) < 0;
    const column = prose
      .slice(0, index)
      .filter(({ box }) => gapAcross(box, first.box) < 0 && gapAcross(box, next.box) > 0);
    const above = prose
      .slice(0, index)
      .findLast(({ box }) => gapAcross(box, next.box) < 0 && gapAcross(box, first.box) > 0);
    if (!above || !column.some((each) => isBeside(each, above))) {
      return column.some((each) => isBeside(each, next))
        ? [{ first, next, kind: "columns", isSure: false }]
        : [];
    }
    // Cards are rightly read row by row. Each has a heading, which keeps its text from the one above.
    const isSameColumn = gapDown(above.box, next.box) < next.style.size * 3;
    const isCutShort = /^\p{Ll}/u.test(next.text) && !/[.!?:]$/.test(above.text);
    if (!isSameColumn || blocks[blocks.indexOf(next) - 1] !== first) return [];
    return [{ first, next, kind: "zigzag", isSure: isCutShort }];
  });
}

/** Words of a line, or cells of a row, that are read from right to left. */
function jumpsLeft(blocks: Block[]): { spot: Spot; first: string; next: string }[] {
  if (blocks.some(({ text, firstNode }) => RIGHT_TO_LEFT.test(text) || firstNode?.isIn(FLOATING)))
    return [];
  const runs = blocks.flatMap((block) => runsOf(block).map((run) => ({ run, block })));
  return runs.flatMap(({ run: next, block }, index) => {
    const { run: first, block: earlier } = runs[index - 1] ?? {};
    if (!first || earlier?.page !== block.page || !first.isUpright || !next.isUpright) return [];
    const isBack = isOnLineOf(first.box, next.box) && rightOf(next.box) <= first.box.x + 1;
    if (!isBack || [first, next].some(({ text }) => !/[\p{L}\p{N}]{2}/u.test(text))) return [];
    const spot = { ...spotOfBlocks("Line", [block]), box: union([first.box, next.box]) };
    return { spot, first: first.text.trim(), next: next.text.trim() };
  });
}

/** A tag that starts on an earlier page than the one before it did. */
function jumpsBack(flow: Block[]): Jump[] {
  // A table's first and last rows may be drawn again on each page.
  const starts = [...groupBy(flow, ({ node }) => node).values()].flatMap(([first, ...rest]) =>
    first.node?.role === "TR" && rest.length > 0 ? [] : first,
  );
  return starts.flatMap((next, index) => {
    const first = starts[index - 1];
    if (!first || first.page <= next.page) return [];
    const isSure = containerOf(first) === containerOf(next) && first.node?.role !== "TR";
    return [{ first, next, kind: "page", isSure }];
  });
}

/** One tag whose lines each run on into the next column, as automatic tagging leaves them. */
function readsAcrossColumns({ lines, node }: Block): boolean {
  const split = lines
    .map(splitAtGaps)
    .filter((parts) => parts.length > 1 && parts.every((runs) => wordCount(textOf(runs)) >= 4));
  const starts = split.flatMap((parts) => parts[1]?.[0]?.box.x ?? []);
  const aligned = starts.filter((x) => Math.abs(x - (starts[0] ?? 0)) < 2);
  return aligned.length >= 3 && !node?.isIn(/^(TR|Code)$/);
}

function opening({ text }: Block): string {
  return text.length > 50 ? `${text.slice(0, 49).toWellFormed()}…` : text;
}
