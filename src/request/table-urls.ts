import { bareAddress } from "./bare-host.ts";
import { type Found, findAddresses, joinFound } from "./find-urls.ts";
import { isPath } from "./paths.ts";

/** The headings of the column of pages. The first kind that a table has is used. */
const PAGE_HEADINGS = [
  /^((page|web|full|full page|landing page) ?)?(ur[li]s?|address(es)?|adresse|(perma)?links?)$|^(page )?loc(ation)?$/i,
  /^((top|landing|entry) )?pages?$|^(page ?|url )?path(name)?s?( \+ query string)?( and screen class)?$|^landing page \+ query string$/i,
];
const HOST_HEADING = /^(host ?(name)?|domain)$/i;
const REFERRER_HEADING = /\brefer(r?er|ral|ring)|^(traffic |session )?source\b/i;
const MAX_ROWS_ABOVE_HEADER = 10;
const SECOND_URL = /[\s,;|](https?:\/\/|www\.)/i;

/** The addresses and paths under a heading such as "URL"; without one, those of every column. */
export function urlsInTable(rows: string[][]): Found {
  const firstUrl = rows.findIndex((row) => row.map(urlsInCell).some(hasUrls));
  const top = rows.slice(0, firstUrl + MAX_ROWS_ABOVE_HEADER);
  for (const pattern of PAGE_HEADINGS) {
    const isWanted = (cell: string): boolean => pattern.test(plainHeading(cell));
    const header = top.findIndex((row) => row.some(isWanted));
    const found = header < 0 ? null : urlsUnder(rows.slice(header), isWanted);
    if (found?.urls.length) return found;
  }
  const headings = rows[firstUrl - 1] ?? [];
  const inRows = rows.map((row): Found => {
    const inCells = row
      .filter((_, column) => !REFERRER_HEADING.test(plainHeading(headings[column] ?? "")))
      .map(urlsInCell);
    const found = joinFound(inCells);
    const urls = found.urls.filter((url) => !isPath(url));
    // Beside a whole URL, a path is mostly the same page again, and the other cells are about it.
    if (urls.length > 0) return { urls, unread: joinFound(inCells.filter(hasUrls)).unread };
    return found.urls.length > 0 ? { urls: found.urls.slice(0, 1), unread: [] } : found;
  });
  return joinFound(inRows);
}

export function isPageHeading(cell: string): boolean {
  return PAGE_HEADINGS.some((pattern) => pattern.test(plainHeading(cell)));
}

function hasUrls({ urls }: Found): boolean {
  return urls.length > 0;
}

function plainHeading(cell: string): string {
  return cell.replace(/[\s_-]+/g, " ").trim();
}

function urlsUnder(
  [headings = [], ...rows]: string[][],
  isWanted: (cell: string) => boolean,
): Found {
  const wanted = headings.map(isWanted);
  const hostColumn = headings.findIndex((cell) => HOST_HEADING.test(plainHeading(cell)));
  const inRows = rows.map((row) => {
    const host = row[hostColumn]?.replace(/\/$/, "") ?? "";
    const isHost = /^https?:\/\//i.test(host) || bareAddress(host) !== null;
    const { urls, unread } = joinFound(row.filter((_, column) => wanted[column]).map(urlsInCell));
    return { urls: urls.map((url) => (isHost && isPath(url) ? host + url : url)), unread };
  });
  return joinFound(inRows);
}

/** A cell that holds one address is taken whole, with its spaces and its final punctuation. */
function urlsInCell(cell: string): Found {
  const text = /^=\p{L}+\(\s*"([^"]*)"/u.exec(cell)?.[1] ?? cell;
  const [start = ""] = text.split(/\s/, 1);
  const hasPath = /^https?:\/\/[^/]+\//i.test(start) || (start.includes("/") && bareAddress(start));
  const found = findAddresses(text);
  const isOne = hasPath ? found.urls.length <= 1 : isPath(text) && !SECOND_URL.test(text);
  if (!isOne || text.includes("\n")) return found;
  return { urls: [text.replace(/&amp;/gi, "&").replace(/[,;]$/, "")], unread: [] };
}
