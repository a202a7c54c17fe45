const BLOCKS = "table, h1, h2, h3, h4, h5, h6, form, nav, header, footer, section, article";

/** Why no cell of a table lacks a header. */
export function needsNoHeaders(table: Element): string | undefined {
  if (!(table instanceof HTMLTableElement)) return undefined;
  if (isForLayout(table)) return "The table only lays content out, so it needs no headers.";
  const [first = []] = simpleGridOf(table) ?? [];
  const isHeaded =
    first.length > 0 && first.every((cell) => isHeader(cell) && cell.textContent.trim());
  return isHeaded ? "Every column has a header in the first row." : undefined;
}

/** Why every header heads some cells. Headers that are repeated in a footer do too. */
export function headsCells(table: Element): string | undefined {
  const grid = table instanceof HTMLTableElement && simpleGridOf(table);
  if (!grid) return undefined;
  const hasData = (cells: (Element | undefined)[]): boolean =>
    cells.some((cell) => cell && !isHeader(cell));
  const heads = grid.every(
    (row) => hasData(row) || row.every((_, column) => hasData(grid.map((each) => each[column]))),
  );
  return heads ? "Every header has data in its row or column." : undefined;
}

function isForLayout(table: HTMLTableElement): boolean {
  const rows = [...table.rows];
  const cells = rows.flatMap((row) => [...row.cells]);
  if (table.caption || table.tHead || table.hasAttribute("role") || cells.some(isHeader))
    return false;
  const isLine = rows.length < 2 || rows.every((row) => row.cells.length < 2);
  return isLine || cells.some((cell) => cell.querySelector(BLOCKS));
}

/** The cells, if every row has as many and none spans others or names its own headers. */
function simpleGridOf(table: HTMLTableElement): HTMLTableCellElement[][] | undefined {
  const grid = [...table.rows].map((row) => [...row.cells]);
  const isSimple = (cell: HTMLTableCellElement): boolean =>
    cell.colSpan === 1 &&
    cell.rowSpan === 1 &&
    !cell.matches("[headers], [role], [scope^=row]") &&
    cell.checkVisibility();
  return grid.every((row) => row.length === grid[0]?.length && row.every(isSimple))
    ? grid
    : undefined;
}

function isHeader(cell: Element): boolean {
  return cell.localName === "th";
}
