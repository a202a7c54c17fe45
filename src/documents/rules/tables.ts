import { defineRule } from "../../rules/define-rule.ts";
import { commonStyle, wordCount } from "../layout/blocks.ts";
import type { PdfDocument } from "../layout/document.ts";
import { type Cell, type Grid, gridOf } from "../layout/table-grid.ts";
import type { TagNode } from "../layout/tag-tree.ts";
import { spotOfTag } from "../spot.ts";
import { misplacedTags } from "./nesting.ts";
import type { PdfRule } from "./pdf-rule.ts";

/** Cells with more words than this hold prose, as those of a table for layout do. */
const WORDS_OF_DATA = 12;
const PARENTS: Record<string, RegExp> = {
  TR: /^(Table|THead|TBody|TFoot)$/,
  TH: /^TR$/,
  TD: /^TR$/,
  THead: /^Table$/,
  TBody: /^Table$/,
  TFoot: /^Table$/,
};
const CHILDREN: Record<string, RegExp> = {
  Table: /^(TR|THead|TBody|TFoot|Caption)$/,
  THead: /^TR$/,
  TBody: /^TR$/,
  TFoot: /^TR$/,
  TR: /^T[HD]$/,
};

export const tableHeaders: PdfRule = defineRule("pdf", "pdf-table-headers", (pdf, { fail, ask }) =>
  tablesOf(pdf).flatMap(({ table, grid }) => {
    const filled = grid.cells.filter(({ node }) => node.text);
    const [rows, columns] = [countOf(filled, "row"), countOf(filled, "column")];
    if (rows < 2 || columns < 2 || filled.some(({ node }) => node.role === "TH")) return [];
    const spot = spotOfTag("Table", table);
    const isData =
      filled.filter(({ node }) => wordCount(node.text) <= WORDS_OF_DATA).length >=
      filled.length * 0.8;
    const hasFields = table.items.some(({ annotation }) => annotation?.field);
    // A table for layout leaves many cells empty.
    const isFull = filled.length >= rows * columns * 0.8;
    const isSure =
      !hasFields && isFull && (hasHeaderRow(filled) || (isData && rows >= 3 && columns >= 3));
    return isSure
      ? fail(spot, "none", { rows, columns })
      : ask(spot, "mayBeLayout", { rows, columns });
  }),
);

/** The first row is bold and the rest is not, or it has words above a column of numbers. */
function hasHeaderRow(cells: Cell[]): boolean {
  const top = cells.filter(({ row }) => row === cells[0]?.row);
  const rest = cells.slice(top.length);
  const isBold = (part: Cell[]): boolean =>
    commonStyle(part.flatMap(({ node }) => node.runs)).isBold;
  const isNumber = ({ node }: Cell): boolean => /^\P{L}*\d\P{L}*$/u.test(node.text);
  const namesNumbers = (header: Cell): boolean => {
    const below = rest.filter(({ column }) => column === header.column);
    return !isNumber(header) && below.length >= 2 && below.every(isNumber);
  };
  if (top.length < 2 || top.some(({ node }) => wordCount(node.text) > WORDS_OF_DATA)) return false;
  return (top.every((cell) => isBold([cell])) && !isBold(rest)) || top.some(namesNumbers);
}

export const tableScope: PdfRule = defineRule("pdf", "pdf-table-scope", (pdf, { fail }) =>
  tablesOf(pdf).flatMap(({ table, grid: { cells } }) => {
    const headers = cells.filter(({ node }) => node.role === "TH" && node.text);
    const ids = new Set(headers.map(({ node }) => node.tag.id));
    const scoped = headers.filter(({ node }) => node.tag.cell?.scope);
    const hasHeader = ({ node, row, column }: Cell): boolean =>
      node.tag.cell?.headers.some((id) => ids.has(id)) ||
      scoped.some((header) =>
        header.node.tag.cell?.scope === "Row" ? header.row === row : header.column === column,
      );
    const data = cells.filter(({ node }) => node.role === "TD" && node.text);
    const isClear = scoped.length === headers.length || data.every(hasHeader);
    return isClear ? [] : fail(spotOfTag("Table", table), "unscoped");
  }),
);

export const tableStructure: PdfRule = defineRule(
  "pdf",
  "pdf-table-structure",
  (pdf, { fail, ask }) => {
    const misplaced = misplacedTags(pdf, PARENTS, CHILDREN, "Table").map(({ owner, ...values }) =>
      fail(spotOfTag("Table", owner), "misplaced", values),
    );
    const uneven = tablesOf(pdf).flatMap(({ table, grid }) => {
      const widths = [...new Set(grid.widths.filter(Boolean))].sort((a, b) => a - b);
      if (widths.length < 2 || misplaced.some(({ ref }) => ref.node === table)) return [];
      return ask(spotOfTag("Table", table), "uneven", { widths: widths.join(", ") });
    });
    return [...misplaced, ...uneven];
  },
);

function tablesOf({ nodes }: PdfDocument): { table: TagNode; grid: Grid }[] {
  return nodes
    .filter(({ role, start, end }) => role === "Table" && end > start)
    .map((table) => ({ table, grid: gridOf(table) }));
}

function countOf(cells: Cell[], axis: "row" | "column"): number {
  return new Set(cells.map((cell) => cell[axis])).size;
}
