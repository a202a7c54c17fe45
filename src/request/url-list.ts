import { parse } from "csv-parse/browser/esm/sync";
import { decodeText, isBinary } from "../model/decode.ts";
import { InputError } from "../model/errors.ts";
import { findUrls } from "./find-urls.ts";
import { withoutComments } from "./markup.ts";
import { quote } from "./options.ts";
import { cleanText } from "./text.ts";

const MAX_MEGABYTES = 5;
const DELIMITERS = ["\t", ";", ",", "|"];
const URL_HEADING = /^((page|web|full) )?(urls?|address(es)?|links?)$/i;

/** The addresses in a text file, or in a spreadsheet saved as CSV or TSV. */
export function readUrlList(bytes: Uint8Array, fileName: string): string[] {
  if (bytes.length > MAX_MEGABYTES * 1024 * 1024) {
    throw new InputError(`${fileName} is over ${MAX_MEGABYTES} MB. Keep only the column of URLs.`);
  }
  const decoded = decodeText(bytes);
  if (isBinary(decoded)) {
    throw new InputError(
      `${fileName} is not a text file. If it is a spreadsheet such as .xlsx, save it as "CSV UTF-8" and give that.`,
    );
  }
  const text = cleanText(decoded);
  const isTable = /\.[ct]sv$/i.test(fileName) || /^"?sep=./i.test(text);
  const urls = isTable
    ? cellsOf(text, fileName).flatMap(urlsInCell)
    : findUrls(withoutComments(text).replace(/^[ \t]*#.*/gm, ""));
  const garbled = urls.find((url) => isGarbled(url, decoded.length === bytes.length));
  if (garbled) {
    throw new InputError(
      `The letters of ${quote(garbled)} in ${fileName} cannot be read for certain. Save the file as UTF-8.`,
    );
  }
  if (urls.length > 0) return urls;
  throw new InputError(`${fileName} holds no URLs. Write them like https://www.example.org/page.`);
}

/** Read as Windows-1252, other code pages come out as symbols or as runs of accented letters. */
function isGarbled(url: string, isSingleByte: boolean): boolean {
  return url.includes("\ufffd") || (isSingleByte && /[\xa1-\xbf]|[\xc0-\xff]{3}/.test(url));
}

/** The cells under a heading such as "URL"; without one, all of them. */
function cellsOf(text: string, fileName: string): string[] {
  const rows = rowsOf(text, fileName);
  const firstUrl = rows.findIndex((row) => row.some((cell) => urlsInCell(cell).length > 0));
  const isHeading = (cell: string): boolean => URL_HEADING.test(cell.trim());
  const header = rows.slice(0, firstUrl + 10).findIndex((row) => row.some(isHeading));
  const headings = rows[header] ?? [];
  const cells = rows
    .slice(header + 1)
    .flatMap((row) => row.filter((_, column) => isHeading(headings[column] ?? "")));
  return header >= 0 && cells.some((cell) => urlsInCell(cell).length > 0) ? cells : rows.flat();
}

function rowsOf(text: string, fileName: string): string[][] {
  const delimiter = /^"?sep=(.)/i.exec(text)?.[1] ?? delimiterOf(text);
  try {
    return parse(text, {
      delimiter,
      relax_quotes: true,
      relax_column_count: true,
      ltrim: delimiter !== "\t",
    });
  } catch {
    throw new InputError(
      `${fileName} has a cell whose quotation mark is never closed. Close it, or export the file again.`,
    );
  }
}

/** The delimiter that most lines hold. One that is not in most lines is part of an address. */
function delimiterOf(text: string): string {
  const lines = text
    .replace(/"[^"]*"/g, "x")
    .split("\n")
    .filter((line) => line.trim());
  if (lines.slice(0, 10).some((line) => URL_HEADING.test(line.trim()))) return "\t";
  const share = (mark: string): number =>
    lines.filter((line) => line.includes(mark)).length / lines.length;
  const [best = "\t"] = DELIMITERS.toSorted((a, b) => share(b) - share(a));
  const isBesideQuote = text.includes(`"${best}`) || text.includes(`${best}"`);
  return share(best) > 0.5 || isBesideQuote ? best : "\t";
}

function urlsInCell(cell: string): string[] {
  const target = /^=\p{L}+\(\s*"([^"]*)"/u.exec(cell.trim())?.[1];
  return findUrls(target ?? cell);
}
