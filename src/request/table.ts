import { parse } from "csv-parse/browser/esm/sync";
import { InputError } from "../model/errors.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
/** A quoted cell is matched too, so that a `#` at the start of a line inside it is left alone. */
const COMMENT_OR_QUOTED = /^ *(?:#(?!\d| *[,;\t|])|"# ).*|"[^"]*"/gm;

export interface Table {
  rows: string[][];
  comments: string[];
}

/** The cells of CSV or TSV text. A line such as `#,URL` or `#1,…` is a row, and not a comment. */
export function readTable(
  text: string,
  fileName: string,
  isHeading: (cell: string) => boolean,
): Table {
  const comments: string[] = [];
  const body = text.replace(COMMENT_OR_QUOTED, (found: string, at: number) => {
    const isComment = /^ *(#|"# )/.test(found) && (at === 0 || text[at - 1] === "\n");
    if (!isComment) return found;
    // Some tools mark the header itself as a comment.
    const cells = found.replace(/^ *# */, "");
    if (/[,;\t|]\w/.test(cells) && cells.split(/[,;\t|]/).some(isHeading)) return cells;
    comments.push(found);
    return "";
  });
  const delimiter = /^"?sep=(.)/i.exec(text)?.[1] ?? delimiterOf(body, isHeading);
  try {
    const lenient = { relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
    const rows = parse(body, { delimiter, ltrim: delimiter !== "\t", ...lenient });
    return { rows: rows.map((row) => row.map((cell) => cell.trim())), comments };
  } catch {
    throw new InputError(
      `${fileName} has a cell whose quotation mark is never closed. Close it, or export the file again.`,
    );
  }
}

/** The header's delimiter, else the one that most lines hold. Any other is part of an address. */
function delimiterOf(text: string, isHeading: (cell: string) => boolean): string {
  const lines = text
    .replace(/"[^"]*"/g, "x")
    .split("\n")
    .filter((line) => line.trim());
  for (const line of lines.slice(0, 10)) {
    const mark = DELIMITERS.find((each) => line.includes(each) && line.split(each).some(isHeading));
    if (mark) return mark;
  }
  const share = (mark: string): number =>
    lines.filter((line) => line.includes(mark)).length / lines.length;
  if (lines.slice(0, 10).some(isHeading)) return "\t";
  const [best = "\t"] = DELIMITERS.toSorted((a, b) => share(b) - share(a));
  const isBesideQuote = text.includes(`"${best}`) || text.includes(`${best}"`);
  return share(best) > 0.5 || isBesideQuote ? best : "\t";
}
