import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { spreadOverSections } from "../discover/sample.ts";
import { parseLocalSitemap, type SitemapFile } from "../discover/sitemap-file.ts";
import { InputError } from "../model/errors.ts";
import { distinct } from "../model/group.ts";
import { readInput } from "../model/read-input.ts";
import type { RejectedUrl } from "../model/request.ts";
import { MAX_URLS } from "../model/vocabulary.ts";
import { stillUnread } from "../request/find-urls.ts";
import { resolvePaths } from "../request/paths.ts";
import { checkUrls, type UrlPolicy } from "../request/url.ts";
import { readUrlList } from "../request/url-list.ts";

const MAX_MEGABYTES = 53;
const MAX_SITEMAP_FILES = 50;
/** Only in lists, which logs and crawlers fill with such files. `/wiki/Node.js` may be a page. */
const ASSET = /\.(css|[cm]?js|(css|js)\.map)$/i;
const ASSET_REASON =
  "It is a stylesheet or a script, not a web page. If it is a page, name it on the command line.";

interface Options {
  /** The other addresses that the command names. They may give the file's paths a host. */
  named: string[];
  policy: UrlPolicy;
  /** The size of the sample to take from a sitemap or a feed. */
  pages: number | undefined;
}

export interface UrlFile {
  urls: string[];
  rejected: RejectedUrl[];
  /** The sitemaps that an index lists, and that do not lie beside it. */
  sitemaps: string[];
}

/** What `--urls` names: a list, a table, a sitemap or a feed. */
export async function readUrlFile(file: string, options: Options): Promise<UrlFile> {
  const { named, policy, pages } = options;
  const content = await readInput(
    file,
    MAX_MEGABYTES,
    (bytes) => parseLocalSitemap(bytes) ?? readUrlList(bytes, file, named),
  );
  if ("unread" in content) {
    const { urls, rejected } = sortOut(content.urls, policy);
    return { urls, rejected: [...rejected, ...stillUnread(content.unread, urls)], sitemaps: [] };
  }

  const { entries, sitemaps } = await withChildren(content, file, new Set([resolve(file)]));
  const { urls, rejected } = sortOut(resolvePaths(entries, named), policy);
  if (pages === undefined && urls.length > MAX_URLS) {
    throw new InputError(
      `${file} lists ${urls.length} pages, and one scan takes at most ${MAX_URLS}. Add --pages N for a sample.`,
    );
  }
  const room = Math.max((pages ?? urls.length) - named.length, 1);
  const sample = pages !== undefined && urls.length > room;
  return { urls: sample ? spreadOverSections(urls).slice(0, room) : urls, rejected, sitemaps };
}

/** A built site's index names its sitemaps by their public addresses, though they lie beside it. */
async function withChildren(
  { isIndex, entries }: SitemapFile,
  file: string,
  seen: Set<string>,
): Promise<{ entries: string[]; sitemaps: string[] }> {
  if (!isIndex) return { entries, sitemaps: [] };
  const parts = [];
  for (const entry of entries) {
    const path = resolve(join(dirname(file), basename(entry)));
    const isBeside = /\.xml(\.gz)?$/i.test(path) && !seen.has(path) && existsSync(path);
    if (isBeside && seen.add(path).size > MAX_SITEMAP_FILES + 1) {
      throw new InputError(
        `${file} leads to more than ${MAX_SITEMAP_FILES} sitemaps. Give one of them.`,
      );
    }
    const child = isBeside && (await readInput(path, MAX_MEGABYTES, parseLocalSitemap));
    parts.push(child ? await withChildren(child, path, seen) : { entries: [], sitemaps: [entry] });
  }
  return {
    entries: parts.flatMap((part) => part.entries),
    sitemaps: parts.flatMap((part) => part.sitemaps),
  };
}

function sortOut(entries: string[], policy: UrlPolicy): Omit<UrlFile, "sitemaps"> {
  const checked = distinct(entries).map((entry) => checkUrls([entry], policy));
  const urls = distinct(checked.flatMap((each) => each.urls));
  const isAsset = (url: string): boolean => ASSET.test(new URL(url).pathname);
  return {
    urls: urls.filter((url) => !isAsset(url)),
    rejected: [
      ...checked.flatMap((each) => each.rejected),
      ...urls.filter(isAsset).map((input) => ({ input, reason: ASSET_REASON })),
    ],
  };
}
