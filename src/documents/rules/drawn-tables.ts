import type { Box } from "../../browser/dom/box.ts";
import { defineRule } from "../../rules/define-rule.ts";
import type { TextRun } from "../facts.ts";
import { type Block, isCode, type Line, wordCount } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import { gapAcross, gapDown, isOnLineOf, union } from "../layout/geometry.ts";
import { textOf } from "../layout/tag-tree.ts";
import { whereIs } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

const HAS_OWN_LAYOUT = /^(Table|TR|T[HD]|TOCI?|Index|Code|Figure|Formula|Form|L|H\d*)$/;
/** In ems. The spaces of justified text are narrower. */
const COLUMN_GAP = 1.2;
const FEWEST_ROWS = 3;
const WORDS_OF_CELL = 6;

/** Text that stands apart from what is beside it. */
export interface Piece extends Pick<Block, "page" | "box" | "text"> {
  block: Block;
}

export const untaggedTable: PdfRule = defineRule(
  "pdf",
  "pdf-table-untagged",
  (pdf, { fail, ask }) =>
    drawnTables(pdf).map((rows) => {
      const cells = rows.flat();
      const columns = Math.max(...rows.map(({ length }) => length));
      const spot = {
        kind: "Table",
        name: cells[0]?.text ?? "",
        node: cells[0]?.block.node,
        ...whereIs(cells),
      };
      const numbers = cells.filter(({ text }) => /\d/.test(text) && wordCount(text) <= 2);
      const isSure = columns >= 3 && numbers.length >= rows.length - 1;
      return (isSure ? fail : ask)(spot, "drawn", { rows: rows.length, columns, text: spot.name });
    }),
);

/** Rows of short texts that are read one after another, and that line up in columns. */
export function drawnTables({ blocks, pages }: PdfDocument): Piece[][][] {
  const pieces = blocks
    .filter(({ firstNode }) => !firstNode?.isIn(HAS_OWN_LAYOUT))
    .flatMap(piecesOf);
  const rows = sequences(
    pieces,
    (last, next) =>
      last.page === next.page &&
      isOnLineOf(last.box, next.box) &&
      gapAcross(last.box, next.box) > 0,
  );
  const hasField = (cells: Piece[]): boolean => {
    const box = union(cells.map((cell) => cell.box));
    return (
      pages[(cells[0]?.page ?? 0) - 1]?.annotations.some(
        (each) => each.field && gapDown(each.box, box) < 0,
      ) ?? false
    );
  };
  return sequences(rows, linesUp).filter((table) => {
    const cells = table.flat();
    const isData = cells.filter(isShort).length >= cells.length / 2;
    return table.length >= FEWEST_ROWS && isData && !isLabelledLines(table) && !hasField(cells);
  });
}

/** A block is one cell, unless tabs or spaces divide its lines. */
function piecesOf(block: Block): Piece[] {
  const lines = block.lines.map(splitAtGaps);
  if (lines.every(({ length }) => length === 1)) return [{ ...block, block }];
  return lines
    .flat()
    .map((runs) => ({ block, page: block.page, box: boxOf(runs), text: textOf(runs) }));
}

export function splitAtGaps({ runs }: Line): TextRun[][] {
  return sequences(runs, (last, next) => gapAcross(last.box, next.box) < last.size * COLUMN_GAP);
}

function linesUp(above: Piece[], row: Piece[]): boolean {
  if (above.length < 2 || row.length < 2 || above[0]?.page !== row[0]?.page) return false;
  if (!above.some(isShort) || !row.some(isShort)) return false;
  const [upper, lower] = [boxOf(above), boxOf(row)];
  if (lower.y <= upper.y || gapDown(upper, lower) > 3 * Math.min(upper.height, lower.height))
    return false;
  const [fewer, more] = above.length < row.length ? [above, row] : [row, above];
  return fewer.every((cell) => more.filter(({ box }) => gapAcross(cell.box, box) < 0).length === 1);
}

/** Two columns of labels and values, markers and items, code and comments, or titles and page numbers. */
function isLabelledLines(rows: Piece[][]): boolean {
  if (rows.some(({ length }) => length > 2)) return false;
  const isLabel = ({ text }: Piece): boolean => /:$|^\P{L}{1,6}$|^\(?\w[.)]$/u.test(text);
  const pageNumbers = rows.map((row) => Number(row[1]?.text));
  return (
    rows.every(([first]) => first && (isLabel(first) || isCode(first.block))) ||
    pageNumbers.every(
      (number, index) => Number.isInteger(number) && number >= (pageNumbers[index - 1] ?? 0),
    )
  );
}

/** Several words that start in lower case are a sentence, which a picture may have split. */
function isShort({ text }: Piece): boolean {
  return wordCount(text) <= (/^\p{Ll}/u.test(text) ? WORDS_OF_CELL / 3 : WORDS_OF_CELL);
}

/** Splits a list wherever an item does not continue the one before. */
function sequences<T>(items: T[], continues: (last: T, next: T) => boolean): T[][] {
  const all: T[][] = [];
  for (const item of items) {
    const open = all.at(-1);
    const last = open?.at(-1);
    if (open && last && continues(last, item)) open.push(item);
    else all.push([item]);
  }
  return all;
}

function boxOf(parts: { box: Box }[]): Box {
  return union(parts.map(({ box }) => box));
}
