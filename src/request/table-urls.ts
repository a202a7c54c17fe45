import { bareAddress } from "./bare-host.ts";
import { findUrls } from "./find-urls.ts";
import { isPath } from "./paths.ts";

/** The headings of the column of pages. The first kind that a table has is used. */
const PAGE_HEADINGS = [
  /^((page|web|full|full page|landing page) ?)?(ur[li]s?|address(es)?|adresse|(perma)?links?)$|^(page )?loc(ation)?$/i,
  /^((top|landing|entry) )?pages?$|^(page ?|url )?path(name)?s?( \+ query string)?( and screen class)?$|^landing page \+ query string$/i,
];
const HOST_HEADING = /^(host ?(name)?|domain)$/i;
const REFERRER_HEADING = /\brefer(r?er|ral|ring)|^(traffic |session )?source\b/i;
const MAX_ROWS_ABOVE_HEADER = 10;
const SECOND_URL = /\n|[\s,;|](https?:\/\/|www\.)/i;

/** The addresses and paths under a heading such as "URL"; without one, those of every column. */
export function urlsInTable(rows: string[][]): string[] {
  const firstUrl = rows.findIndex((row) => row.some((cell) => urlsInCell(cell).length > 0));
  const top = rows.slice(0, firstUrl + MAX_ROWS_ABOVE_HEADER);
  for (const pattern of PAGE_HEADINGS) {
    const isWanted = (cell: string): boolean => pattern.test(plainHeading(cell));
    const header = top.findIndex((row) => row.some(isWanted));
    const urls = header < 0 ? [] : urlsUnder(rows.slice(header), isWanted);
    if (urls.length > 0) return urls;
  }
  const headings = rows[firstUrl - 1] ?? [];
  return rows.flatMap((row) => {
    const found = row
      .filter((_, column) => !REFERRER_HEADING.test(plainHeading(headings[column] ?? "")))
      .flatMap(urlsInCell);
    const urls = found.filter((url) => !isPath(url));
    // Beside a whole URL, a path is mostly the same page again.
    return urls.length > 0 ? urls : found.slice(0, 1);
  });
}

export function isPageHeading(cell: string): boolean {
  return PAGE_HEADINGS.some((pattern) => pattern.test(plainHeading(cell)));
}

function plainHeading(cell: string): string {
  return cell.replace(/[\s_-]+/g, " ").trim();
}

function urlsUnder(
  [headings = [], ...rows]: string[][],
  isWanted: (cell: string) => boolean,
): string[] {
  const wanted = headings.map(isWanted);
  const hostColumn = headings.findIndex((cell) => HOST_HEADING.test(plainHeading(cell)));
  return rows.flatMap((row) => {
    const host = row[hostColumn]?.replace(/\/$/, "") ?? "";
    const isHost = /^https?:\/\//i.test(host) || bareAddress(host) !== null;
    return row
      .filter((_, column) => wanted[column])
      .flatMap(urlsInCell)
      .map((url) => (isHost && isPath(url) ? host + url : url));
  });
}

/** A cell that holds one address is taken whole, with its spaces and its final punctuation. */
function urlsInCell(cell: string): string[] {
  const text = /^=\p{L}+\(\s*"([^"]*)"/u.exec(cell)?.[1] ?? cell;
  const [start = ""] = text.split(/\s/, 1);
  const hasPath = /^https?:\/\/[^/]+\//i.test(start) || (start.includes("/") && bareAddress(start));
  const isWhole = (hasPath || isPath(text)) && !SECOND_URL.test(text);
  return isWhole ? [text.replace(/&amp;/gi, "&").replace(/[,;]$/, "")] : findUrls(text);
}
