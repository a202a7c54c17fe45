import { debugError } from "../model/debug-log.ts";
import { InputError, messageOf } from "../model/errors.ts";
import { groupBy } from "../model/group.ts";
import type { Context } from "./context.ts";
import { fetchPolitely } from "./fetch-politely.ts";
import { interleave } from "./sample.ts";
import { MAX_SITEMAP_BYTES, NoSitemap, parseSitemap, type SitemapFile } from "./sitemap-file.ts";

const MAX_FILES = 50;
const MAX_ENTRIES = 250_000;
/** The protocol allows no index within an index, but sites have them. */
const MAX_DEPTH = 4;
const TIMEOUT_MS = 60_000;
const MAX_FAULTS = 10;

export interface SitemapTree {
  entries: string[];
  /** Where the first sitemaps' redirects ended. */
  finalUrls: string[];
  /** `isSitemap`: there is a sitemap at that URL, though a faulty one. */
  faults: { url: string; cause: string; isSitemap: boolean }[];
  overlong: number;
  filesRead: number;
  filesUnread: number;
}

interface Pending {
  url: string;
  depth: number;
}

/** Reads sitemaps, and those that they list, up to the limits. A faulty one spoils no other. */
export async function readSitemaps(urls: string[], context: Context): Promise<SitemapTree> {
  const tree: SitemapTree = {
    entries: [],
    finalUrls: [],
    faults: [],
    overlong: 0,
    filesRead: 0,
    filesUnread: 0,
  };
  const seen = new Set(urls);
  let queue = byKind([...seen].map((url) => ({ url, depth: 1 })));
  while (hasRoom(tree)) {
    const next = queue.shift();
    if (!next) break;
    const file = await readOne(next, tree, context);
    if (!file) continue;
    if (!file.isIndex) {
      tree.entries = tree.entries.concat(file.entries);
      continue;
    }
    const children = sitemapUrls(file.entries, next.url).filter((url) => !seen.has(url));
    for (const url of children) seen.add(url);
    // Taking turns with the rest lets an index of indexes reach pages before the limit.
    queue = interleave([byKind(children.map((url) => ({ url, depth: next.depth + 1 }))), queue]);
  }
  return { ...tree, filesUnread: queue.length };
}

/** The usable ones, made absolute. Those with credentials go, as notes repeat these URLs. */
export function sitemapUrls(entries: string[], base: string): string[] {
  const urls = entries.flatMap((entry) => URL.parse(entry, base) ?? []);
  const usable = urls.filter(
    (url) => /^https?:$/.test(url.protocol) && !url.username && !url.password,
  );
  return [...new Set(usable.map((url) => url.href))];
}

function hasRoom({ filesRead, entries, faults }: SitemapTree): boolean {
  return filesRead < MAX_FILES && entries.length < MAX_ENTRIES && faults.length < MAX_FAULTS;
}

/** `posts-1`, `pages-1`, `posts-2`…, so that hundreds of one kind do not crowd out the others. */
function byKind(sitemaps: Pending[]): Pending[] {
  return interleave([...groupBy(sitemaps, ({ url }) => url.replace(/\d+/g, "")).values()]);
}

async function readOne(
  { url, depth }: Pending,
  tree: SitemapTree,
  { guard, signal }: Context,
): Promise<Omit<SitemapFile, "overlong"> | null> {
  try {
    const options = { signal, maxBytes: MAX_SITEMAP_BYTES, timeoutMs: TIMEOUT_MS };
    const answer = await fetchPolitely(guard, url, options);
    if (answer.status >= 300) throw new NoSitemap(`The server answered ${answer.status}.`);
    const { isIndex, entries, overlong, translations = [] } = parseSitemap(answer.body);
    if (isIndex && depth === MAX_DEPTH) {
      throw new InputError(`Sitemaps are nested more than ${MAX_DEPTH} deep.`);
    }
    if (depth === 1) tree.finalUrls.push(answer.url);
    tree.filesRead++;
    tree.overlong += overlong;
    const listed = new Set(entries);
    const all = entries.concat(translations.filter((url) => !listed.has(url)));
    return { isIndex, entries: all.map((entry) => absolute(entry, answer.url)) };
  } catch (error) {
    debugError(`the sitemap ${url} could not be read`, error);
    signal?.throwIfAborted();
    tree.faults.push({ url, cause: messageOf(error), isSitemap: !(error instanceof NoSitemap) });
    return null;
  }
}

/** The protocol wants whole URLs, but site generators with no address set write paths. */
function absolute(entry: string, base: string): string {
  return (entry.startsWith("/") && URL.parse(entry, base)?.href) || entry;
}
