import { pass, type Ruling } from "./ruling.ts";

export interface Cell {
  isHeader: boolean;
  isEmpty: boolean;
  /** It is rendered, spans no others, and has no role or headers of its own. */
  isSimple: boolean;
}

export interface Table {
  rows: Cell[][];
  /** By a caption, a `<thead>` or a role. */
  claimsData: boolean;
  /** A cell holds a heading, a form, a landmark or another table. */
  holdsBlocks: boolean;
}

/** Whether no cell lacks a header. Null is an ARIA table, which is left to the engines. */
export function judgeDataCells(table: Table | null): Ruling | undefined {
  if (!table) return undefined;
  if (isForLayout(table)) return pass("layoutTable");
  const [first = []] = table.rows;
  const isHeaded = first.length > 0 && first.every(({ isHeader, isEmpty }) => isHeader && !isEmpty);
  return isHeaded && isSimple(table) ? pass("columnsHeaded") : undefined;
}

/** Whether every header heads some cells. Headers that are repeated in a footer do too. */
export function judgeHeaders(table: Table | null): Ruling | undefined {
  if (!table || !isSimple(table)) return undefined;
  const { rows } = table;
  const hasData = (cells: (Cell | undefined)[]): boolean =>
    cells.some((cell) => cell && !cell.isHeader);
  const heads = rows.every(
    (row) => hasData(row) || row.every((_, column) => hasData(rows.map((each) => each[column]))),
  );
  return heads ? pass("headersHaveData") : undefined;
}

function isForLayout({ rows, claimsData, holdsBlocks }: Table): boolean {
  if (claimsData || rows.flat().some(({ isHeader }) => isHeader)) return false;
  return holdsBlocks || rows.length < 2 || rows.every(({ length }) => length < 2);
}

function isSimple({ rows }: Table): boolean {
  return rows.every((row) => row.length === rows[0]?.length && row.every((cell) => cell.isSimple));
}
