import type { RawResult } from "../../engines/output.page.ts";
import { exposed, fail } from "./exposed.page.ts";

const TABLE = "table:not([role]), [role=table], [role=grid]";
const ROW = "tr, [role=row]";
const CELL = "td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]";
const HEADER = "th, [role=columnheader], [role=rowheader]";
const FOR_LAYOUT = "table, h1, h2, h3, nav, form, header, footer, main";
/** Their roles take no name, and so no braille name. */
const UNNAMED =
  ":is(p, div, span, b, i, em, strong, code, sub, sup, del, ins):not([role], [tabindex])";

export function judgeTables(): RawResult[] {
  return exposed(TABLE).flatMap((table) => {
    const rows = [...table.querySelectorAll(ROW)]
      .filter((row) => row.closest(`table, ${TABLE}`) === table && row.checkVisibility())
      .map((row) => [...row.children].filter((cell) => cell.matches(CELL)));
    const hasHeaders = rows.some((row) => row.some((cell) => cell.matches(HEADER)));
    if (!hasHeaders) {
      const isLayout =
        table.localName === "table" && rows.flat().some((cell) => cell.querySelector(FOR_LAYOUT));
      return isLayout
        ? fail(
            table,
            "layout-table",
            "It lays the page out, but may be announced as a table of data.",
          )
        : [];
    }
    const outer = table.parentElement?.closest(TABLE);
    const isNested =
      outer && [...outer.querySelectorAll(HEADER)].some((cell) => cell.closest(TABLE) === outer);
    return [
      ...(isNested
        ? fail(table, "nested-table", "It lies in a cell of another table of data.")
        : []),
      ...judgeColumns(table, rows),
    ];
  });
}

/** The engines do not know that ARIA forbids the braille attributes where it forbids the spoken ones. */
export function judgeBraille(): RawResult[] {
  const selector = `${UNNAMED}:is([aria-braillelabel], [aria-brailleroledescription]):not(p:not([aria-braillelabel]))`;
  return exposed(selector).flatMap((element) =>
    fail(element, "prohibited-braille", "Its role can have no braille name, so that is ignored."),
  );
}

function judgeColumns(table: Element, rows: Element[][]): RawResult[] {
  // These cells say where they belong, whatever their place in the row.
  if (table.querySelector("[aria-colindex], [aria-owns], td[headers]")) return [];
  const span = (cell: Element, way: "col" | "row"): number =>
    Math.min(
      1000,
      Number(cell.getAttribute(`${way}span`) ?? cell.getAttribute(`aria-${way}span`)) || 1,
    );
  const widths = rows.map(() => 0);
  for (const [index, row] of rows.entries()) {
    for (const cell of row) {
      for (let below = index; below < Math.min(index + span(cell, "row"), rows.length); below++)
        widths[below] = (widths[below] ?? 0) + span(cell, "col");
    }
  }
  const [columns = 0, ...body] = widths;
  if (!rows[0]?.every((cell) => cell.matches(HEADER) || !cell.textContent.trim())) return [];
  if (
    body.length > 0 &&
    body.every((width) => width > 0 && width < columns) &&
    rows[0].every((cell) => span(cell, "col") === 1)
  ) {
    return fail(
      table,
      "header-without-cells",
      `It has ${columns} column headers, but no row has that many cells.`,
    );
  }
  // A row of one cell is a subheading or a note.
  const odd = body.findIndex(
    (width, index) => width !== columns && (rows[index + 1]?.length ?? 0) > 1,
  );
  if (odd < 0 || columns < 2) return [];
  return fail(
    table,
    "ragged-table",
    `Row ${odd + 2} is ${body[odd]} cells wide, and the headers are ${columns}.`,
  );
}
