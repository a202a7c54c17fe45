import { count } from "../wording.ts";
import { type Block, type Inline, paragraph, table } from "./blocks.ts";

/** Says how much of a list was left out, and where to find it. */
export function leftOut(omitted: number, noun: string): Block[] {
  if (omitted <= 0) return [];
  return [
    paragraph(
      `Not listed here: ${count(omitted, `more ${noun}`)}. See report.html or report.json.`,
    ),
  ];
}

/** A table of at most `limit` rows, or nothing if there are none. */
export function cutTable(header: string[], rows: Inline[][], limit: number): Block[] {
  if (rows.length === 0) return [];
  return [table(header, rows.slice(0, limit)), ...leftOut(rows.length - limit, "row")];
}
