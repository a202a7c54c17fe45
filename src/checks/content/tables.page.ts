import { lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";
import { exposed } from "./worded.page.ts";

const TABLE = "table:not([role]), [role=table], [role=grid]";
const HEADER = "th, [role=columnheader], [role=rowheader]";
const CELL = `td, [role=cell], [role=gridcell], ${HEADER}`;
const PAGE_PARTS = "table, h1, h2, h3, nav, form, header, footer, main";

export interface Table {
  ref: Ref;
  rows: { isHeader: boolean; isEmpty: boolean; columns: number; rows: number }[][];
  holdsPageParts: boolean;
  isInDataTable: boolean;
  /** Its cells say where they belong, whatever their place in the row. */
  placesCells: boolean;
}

export function readTables(): Table[] {
  return exposed(TABLE).map((table) => {
    const outer = table.parentElement?.closest(TABLE);
    const rows = [...table.querySelectorAll("tr, [role=row]")]
      .filter((row) => row.closest(`table, ${TABLE}`) === table && isRendered(row))
      .map((row) => [...row.querySelectorAll(`:scope > :is(${CELL})`)].map(cellOf));
    return {
      ref: lastingRefOf(table),
      rows,
      holdsPageParts: table.matches("table") && table.querySelector(PAGE_PARTS) !== null,
      isInDataTable: [...(outer?.querySelectorAll(HEADER) ?? [])].some(
        (cell) => cell.closest(TABLE) === outer,
      ),
      placesCells: table.querySelector("[aria-colindex], [aria-owns], td[headers]") !== null,
    };
  });
}

function cellOf(cell: Element): Table["rows"][0][0] {
  const span = (name: string): number =>
    Number(cell.getAttribute(name) ?? cell.getAttribute(`aria-${name}`)) || 1;
  const isEmpty = !cell.textContent.trim();
  return {
    isHeader: cell.matches(HEADER),
    isEmpty,
    columns: span("colspan"),
    rows: span("rowspan"),
  };
}
