import { isUtf8 } from "node:buffer";
import { gunzipSync } from "node:zlib";
import { decodeText } from "../model/decode.ts";
import { InputError } from "../model/errors.ts";
import { readLocations } from "./sitemap-xml.ts";

/** The sitemap protocol's own limits for one file. */
export const MAX_SITEMAP_BYTES: number = 50 * 1024 * 1024;
const MAX_ENTRIES = 50_000;
const MAX_URL_LENGTH = 2048;

export interface SitemapFile {
  /** An index lists other sitemaps instead of pages. */
  isIndex: boolean;
  entries: string[];
  /** How many entries were left out for their length. */
  overlong: number;
}

type Parsed = Omit<SitemapFile, "overlong">;

/** There is something else where a sitemap was expected, or nothing. */
export class NoSitemap extends InputError {}

/** Goes by the content alone, since servers give sitemaps every name and content type. */
export function parseSitemap(bytes: Uint8Array): SitemapFile {
  const text = decode(unzip(bytes)).trim();
  if (text === "") throw new NoSitemap("It is empty.");
  if (/<(!doctype\s+)?html[\s>]/i.test(text.slice(0, 2000))) throw notSitemap("a web page");
  const { isIndex, entries: all } = text.startsWith("<") ? parseXml(text) : parseLines(text);
  const entries = all.filter((entry) => entry.length <= MAX_URL_LENGTH);
  return { isIndex, entries, overlong: all.length - entries.length };
}

function unzip(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_SITEMAP_BYTES });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge("It unpacks to more than 50 MB");
    throw new InputError("Its gzip data is damaged.");
  }
}

/** A declared encoding counts only for bytes that are not UTF-8, as declarations are often stale. */
function decode(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']((?!utf)[\w-]+)/i.exec(start)?.[1];
  if (!label || isUtf8(bytes)) return decodeText(bytes);
  try {
    return new TextDecoder(label).decode(bytes);
  } catch {
    throw new InputError(`Its encoding, ${label}, is unknown. Save it as UTF-8.`);
  }
}

function parseLines(text: string): Parsed {
  const entries: string[] = [];
  for (const [line] of text.matchAll(/\S.*/g)) {
    if (!line.startsWith("#")) add(entries, line);
  }
  if (entries.some((entry) => /^https?:\/\//i.test(entry))) return { isIndex: false, entries };
  throw new NoSitemap("It is neither XML nor a list of URLs, one a line.");
}

function parseXml(text: string): Parsed {
  const entries: string[] = [];
  const root = readLocations(text, (location) => add(entries, location));
  const isIndex = root === "sitemapindex";
  if (isIndex || root === "urlset") return { isIndex, entries };
  throw notSitemap("some other kind of XML");
}

function add(entries: string[], entry: string): void {
  if (entries.push(entry.trim()) > MAX_ENTRIES) throw tooLarge("It has more than 50,000 entries");
}

function notSitemap(what: string): NoSitemap {
  return new NoSitemap(`It is ${what}, not a sitemap.`);
}

function tooLarge(excess: string): InputError {
  return new InputError(`${excess}, the limit for a sitemap. Split it up under a sitemap index.`);
}
