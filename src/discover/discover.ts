import { debugError } from "../model/debug-log.ts";
import { InputError } from "../model/errors.ts";
import { groupBy } from "../model/group.ts";
import type { RejectedUrl, Request } from "../model/request.ts";
import { DEFAULT_DISCOVERY_PAGES } from "../model/vocabulary.ts";
import { keepsPage } from "../request/globs.ts";
import { siteOf } from "../request/site-of.ts";
import { isSitemapUrl } from "../request/url.ts";
import { choosePages } from "./choose.ts";
import type { Context, Listing } from "./context.ts";
import { exploreSite } from "./explore.ts";
import { robotsLoader } from "./robots.ts";
import { listSitemap, startsLikeSitemap } from "./sitemap.ts";
import { counted } from "./wording.ts";

export interface DiscoveryOptions
  extends Pick<Context, "guard" | "renderLinks" | "afterCrawl" | "signal"> {
  /** If any are given, only these domains and their subdomains are scanned. */
  domains?: readonly string[];
  /** The pages of the last scan of this request. They are kept where they still belong. */
  previous?: string[];
  mayOpen?: Context["mayOpen"];
}

export interface Discovery {
  urls: string[];
  /** What discovery itself rejected; the request's own list is not repeated. */
  rejected: RejectedUrl[];
  /** How the pages were chosen. */
  notes: string[];
}

/** Every page that the request names, then pages of its sitemaps and sites up to its number. */
export async function discoverPages(
  request: Request,
  {
    guard,
    domains,
    previous = [],
    signal,
    renderLinks,
    afterCrawl,
    mayOpen: isSafe = () => true,
  }: DiscoveryOptions,
): Promise<Discovery> {
  const notes: string[] = [];
  const rejected: RejectedUrl[] = [];
  const policy = { ...guard.policy, domains, onlyWebPages: true };
  const robotsFor = robotsLoader({ guard, signal, notes });
  const mayOpen = (url: string): boolean => isSafe(url) && keepsPage({ skip: request.skip }, url);
  const keeps = (url: string): boolean => isSafe(url) && keepsPage(request, url);
  const context: Context = {
    guard,
    policy,
    signal,
    renderLinks,
    afterCrawl,
    mayOpen,
    keeps,
    robotsFor,
    notes,
    rejected,
  };

  const sitemaps = await sitemapsAmong(request.urls, context);
  const given = request.urls.filter((url) => !sitemaps.includes(url));
  const pages = request.discover?.pages ?? DEFAULT_DISCOVERY_PAGES;
  // Nothing that was named is dropped: each page is scanned, and each sitemap has room for one.
  const room = Math.max(pages - given.length, sitemaps.length);
  if (request.urls.length > pages) {
    notes.push(
      `The request names ${counted(request.urls.length, "URL")} but asks for only ` +
        `${counted(pages, "page")}. None was dropped; ask for more pages to have more found.`,
    );
  }

  const listings = await listSitemaps(sitemaps, request.urls.length === 1, context);
  const sites = groupBy(given, siteOf);
  for (const { home } of listings) sites.delete(siteOf(home));
  const share = Math.ceil(room / (sites.size + listings.length));
  for (const [start, ...others] of sites.values()) {
    if (start && pages > given.length)
      listings.push(await exploreSite([start, ...others], share, context));
  }

  const urls = [...given, ...(await choosePages(listings, { given, previous, room }, context))];
  if (urls.length > 0 || sitemaps.length === 0) return { urls, rejected, notes };
  const causes = listings.length > 0 ? notes : rejected.map(({ reason }) => reason);
  throw new InputError(`No page can be scanned. ${causes.join(" ")}`);
}

async function sitemapsAmong(urls: string[], context: Context): Promise<string[]> {
  const isLone = urls.length === 1;
  const sitemaps: string[] = [];
  for (const url of urls) {
    const parsed = new URL(url);
    const mayBe = isLone || /\.xml$/i.test(parsed.pathname);
    if (isSitemapUrl(parsed) || (mayBe && (await startsLikeSitemap(url, context))))
      sitemaps.push(url);
  }
  return sitemaps;
}

/** Beside other URLs, a faulty sitemap is rejected like any bad URL, and the rest goes on. */
async function listSitemaps(
  urls: string[],
  isAlone: boolean,
  context: Context,
): Promise<Listing[]> {
  const listings: Listing[] = [];
  for (const url of urls) {
    try {
      listings.push(await listSitemap(url, context));
    } catch (error) {
      debugError(`no pages were found from ${url}`, error);
      if (isAlone || !(error instanceof InputError)) throw error;
      context.rejected.push({ input: url, reason: error.message });
    }
  }
  return listings;
}
