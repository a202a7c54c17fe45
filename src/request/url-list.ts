import { decodeText, isBinary } from "../model/decode.ts";
import { InputError } from "../model/errors.ts";
import { type Found, findAddresses, findUrls, joinFound } from "./find-urls.ts";
import { withoutComments } from "./markup.ts";
import { quote } from "./options.ts";
import { resolvePaths } from "./paths.ts";
import { readTable } from "./table.ts";
import { isPageHeading, urlsInTable } from "./table-urls.ts";
import { cleanText } from "./text.ts";

const MAX_MEGABYTES = 5;
const COMMENT = /^[ \t]*#.*/gm;
const SITE_COMMENT =
  /^[\s"#]*(?:(?:property|(?:web ?)?site|host(?:name)?|domain) ?: *)?([^\s,;"]+)[\s,;"]*$/i;
const PATH_LINE = /^[ \t]*(\/(?![/* \t])(?!.*https?:\/\/).*)$/m;

/**
 * The addresses in a text file, or in a spreadsheet saved as CSV or TSV. `named` are the command's
 * other addresses, which may give the file's paths a host.
 */
export function readUrlList(bytes: Uint8Array, fileName: string, named: string[] = []): Found {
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
  const found = isTable(text, fileName) ? fromTable(text, fileName, named) : fromText(text, named);
  const garbled = found.urls.find((url) => isGarbled(url, decoded.length === bytes.length));
  if (garbled) {
    throw new InputError(
      `The letters of ${quote(garbled)} in ${fileName} cannot be read for certain. Save the file as UTF-8.`,
    );
  }
  if (found.urls.length + found.unread.length > 0) return found;
  throw new InputError(`${fileName} holds no URLs. Write them like https://www.example.org/page.`);
}

/** Read as Windows-1252, other code pages come out as symbols or as runs of accented letters. */
function isGarbled(url: string, isSingleByte: boolean): boolean {
  return url.includes("\ufffd") || (isSingleByte && /[\xa1-\xbf]|[\xc0-\xff]{3}/.test(url));
}

/** Spreadsheets also save tables as `.txt`, where only the header tells. */
function isTable(text: string, fileName: string): boolean {
  if (/\.[ct]sv$/i.test(fileName) || /^"?sep=./i.test(text)) return true;
  const cells =
    /^[^#\n].*/m
      .exec(text)?.[0]
      .replaceAll('"', "")
      .split(/[,;\t]/) ?? [];
  return cells.length > 1 && cells.some(isPageHeading) && findUrls(cells.join(" ")).length === 0;
}

function fromTable(text: string, fileName: string, named: string[]): Found {
  const { rows, comments } = readTable(text, fileName, isPageHeading);
  const { urls, unread } = urlsInTable(rows);
  return { urls: resolvePaths(urls, named, hostsIn(comments)), unread };
}

function fromText(text: string, named: string[]): Found {
  const parts = withoutComments(text).replace(COMMENT, "").split(PATH_LINE);
  const { urls, unread } = joinFound(
    parts.map((part, index) =>
      index % 2 ? { urls: [part.trim()], unread: [] } : findAddresses(part),
    ),
  );
  return { urls: resolvePaths(urls, named, hostsIn(text.match(COMMENT) ?? [])), unread };
}

/** An export names its site in a line such as `# Property: www.example.org`. */
function hostsIn(comments: string[]): string[] {
  return comments.flatMap((line) => findUrls(SITE_COMMENT.exec(line)?.[1] ?? ""));
}
