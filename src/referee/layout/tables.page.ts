import { HEADING } from "../../browser/dom/roles.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";
import type { Cell, Table } from "../../rules/rulings/tables.ts";

const BLOCKS = `${HEADING}, table, form, nav, header, footer, section, article`;

export function describeTable(table: Element): Table | null {
  if (!(table instanceof HTMLTableElement)) return null;
  return {
    rows: [...table.rows].map((row) => [...row.cells].map(describeCell)),
    claimsData: table.caption !== null || table.tHead !== null || table.hasAttribute("role"),
    holdsBlocks: table.querySelector(BLOCKS) !== null,
  };
}

function describeCell(cell: HTMLTableCellElement): Cell {
  return {
    isHeader: cell.localName === "th",
    isEmpty: cell.textContent.trim() === "",
    isSimple:
      cell.colSpan === 1 &&
      cell.rowSpan === 1 &&
      !cell.matches("[headers], [role], [scope^=row]") &&
      isRendered(cell),
  };
}
