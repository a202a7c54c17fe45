import { isUtf8 } from "node:buffer";
import { gunzipSync } from "node:zlib";
import { debugError } from "../model/debug-log.ts";
import { decodeText } from "../model/decode.ts";
import { InputError } from "../model/errors.ts";
import { feedReader } from "./feed-xml.ts";
import { FEED_ROOTS, locationIn, readXml, translationIn } from "./sitemap-xml.ts";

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
  /** Pages that entries name with `hreflang`. */
  translations?: string[];
}

type Parsed = Omit<SitemapFile, "overlong">;

/** There is something else where a sitemap was expected, or nothing. */
export class NoSitemap extends InputError {}

/** Goes by the content alone, since servers give sitemaps every name and content type. */
export function parseSitemap(bytes: Uint8Array): SitemapFile {
  const text = decode(unzip(bytes)).trim();
  if (text === "") throw new NoSitemap("It is empty.");
  if (/<(!doctype\s+)?html[\s>]/i.test(text.slice(0, 2000))) throw notSitemap("a web page");
  const { entries: all, ...rest } = text.startsWith("<") ? parseXml(text) : parseLines(text);
  const entries = all.filter((entry) => entry.length <= MAX_URL_LENGTH);
  return { ...rest, entries, overlong: all.length - entries.length };
}

/** A sitemap or a feed that the user gave as a file. Null if the file is a list of another kind. */
export function parseLocalSitemap(bytes: Uint8Array): SitemapFile | null {
  const unzipped = unzip(bytes);
  const text = decode(unzipped).trim();
  const start = text.slice(0, 10_000).replace(/<!--.*?-->|<\?.*?\?>|<!doctype[^>]*>/gis, "");
  const isKnown = /^\s*<([\w-]+:)?(urlset|sitemapindex|rss|RDF|feed)[\s/>]/.test(start);
  const isOtherXml = text.startsWith("<?xml") && !/^\s*<html/i.test(start);
  if (isKnown || isOtherXml) return { ...parseXml(text, true), overlong: 0 };
  return unzipped === bytes ? null : parseSitemap(unzipped);
}

function unzip(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_SITEMAP_BYTES });
  } catch (error) {
    debugError("a sitemap could not be unpacked", error);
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

function parseXml(text: string, takesFeeds: boolean = false): Parsed {
  const entries: string[] = [];
  const translations = new Set<string>();
  const readFeed = feedReader((link) => add(entries, link));
  const root = readXml(text, (open, name) => {
    if (FEED_ROOTS.has(name)) return readFeed(open);
    const location = locationIn(open);
    if (location) add(entries, location);
    const translation = translationIn(open);
    if (translation && translation.length <= MAX_URL_LENGTH && translations.size < MAX_ENTRIES)
      translations.add(translation);
  });
  const isIndex = root === "sitemapindex";
  if (isIndex || root === "urlset" || (takesFeeds && FEED_ROOTS.has(root)))
    return { isIndex, entries, ...(translations.size > 0 && { translations: [...translations] }) };
  throw notSitemap(`some other kind of XML (${root.slice(0, 40)})`);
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
