import { defineRule } from "../../rules/define-rule.ts";
import type { Table } from "./tables.page.ts";

export const TABLE_RULES = [
  defineRule("content", "table-layout", (table: Table, { fail, pass }) =>
    table.holdsPageParts && !hasHeaders(table) ? fail(table.ref, "layout") : pass(table.ref),
  ),
  defineRule("content", "table-nested", (table: Table, { fail, pass }) =>
    table.isInDataTable && hasHeaders(table) ? fail(table.ref, "nested") : pass(table.ref),
  ),
  defineRule("content", "th-has-data-cells", (table: Table, { fail }) =>
    hasSpareHeader(table)
      ? fail(table.ref, "spare", { columns: widthsOf(table)[0] ?? 0 })
      : undefined,
  ),
  defineRule("content", "table-ragged", (table: Table, { fail, pass }) => {
    const [columns = 0, ...body] = widthsOf(table);
    // A row of one cell is a subheading or a note.
    const odd = body.findIndex(
      (width, index) => width !== columns && (table.rows[index + 1]?.length ?? 0) > 1,
    );
    if (odd < 0 || columns < 2 || hasSpareHeader(table)) return pass(table.ref);
    return fail(table.ref, "ragged", { row: odd + 2, width: body[odd] ?? 0, columns });
  }),
];

function hasHeaders({ rows }: Table): boolean {
  return rows.some((row) => row.some(({ isHeader }) => isHeader));
}

function hasSpareHeader(table: Table): boolean {
  const [columns = 0, ...body] = widthsOf(table);
  const isShort = (width: number): boolean => width > 0 && width < columns;
  return body.length > 0 && body.every(isShort) && table.rows[0]?.length === columns;
}

/** How many columns each row spans. None unless the first row heads the columns. */
function widthsOf(table: Table): number[] {
  const { rows, placesCells } = table;
  const isHeaded =
    hasHeaders(table) && rows[0]?.every(({ isHeader, isEmpty }) => isHeader || isEmpty);
  if (placesCells || !isHeaded) return [];
  const widths = rows.map(() => 0);
  for (const [index, row] of rows.entries()) {
    for (const cell of row) {
      const end = Math.min(index + cell.rows, rows.length);
      for (let below = index; below < end; below++)
        widths[below] = (widths[below] ?? 0) + cell.columns;
    }
  }
  return widths;
}
