import { childrenOf, type TagNode } from "./tag-tree.ts";

const ROW_GROUP = /^T(Head|Body|Foot)$/;
const MAX_SPAN = 1000;

export interface Cell {
  node: TagNode;
  row: number;
  column: number;
}

export interface Grid {
  rows: TagNode[];
  cells: Cell[];
  /** How many columns each row fills, with the cells that reach into it from above. */
  widths: number[];
}

export function gridOf(table: TagNode): Grid {
  const rows = childrenOf(table)
    .flatMap((child) => (ROW_GROUP.test(child.role) ? childrenOf(child) : [child]))
    .filter(({ role }) => role === "TR");
  const cells: Cell[] = [];
  /** For each column, the first row that no cell from above reaches. */
  const freeFrom: number[] = [];
  const widths = rows.map((each, row) => {
    let column = 0;
    for (const node of childrenOf(each)) {
      if (!node.tag.cell) continue;
      while ((freeFrom[column] ?? 0) > row) column++;
      cells.push({ node, row, column });
      const end = column + Math.min(Math.max(node.tag.cell.colSpan, 1), MAX_SPAN);
      for (; column < end; column++) freeFrom[column] = row + Math.max(node.tag.cell.rowSpan, 1);
    }
    return freeFrom.filter((free) => free > row).length;
  });
  return { rows, cells, widths };
}
