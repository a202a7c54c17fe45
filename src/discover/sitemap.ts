import { InputError } from "../model/errors.ts";
import type { RejectedUrl } from "../model/request.ts";
import { siteOf } from "../request/site-of.ts";
import { checkUrls, isDocumentUrl } from "../request/url.ts";
import type { Context, Listing } from "./context.ts";
import { distinctPages } from "./site.ts";
import { readSitemaps, type SitemapTree, sitemapUrls } from "./sitemap-tree.ts";
import { counted } from "./wording.ts";

const USUAL_NAMES = ["sitemap.xml", "sitemap_index.xml", "sitemap.xml.gz", "sitemap.txt"];
const SITEMAP_START = /<([\w-]+:)?(urlset|sitemapindex)[\s>]|^\s*https?:\/\/\S+\s+https?:/;
const MAX_REJECTED_SHOWN = 20;

/** For a sitemap whose name does not give it away, such as `/pages.php`. */
export async function startsLikeSitemap(url: string, { guard, signal }: Context): Promise<boolean> {
  const options = { signal, maxBytes: 2048, truncate: true, timeoutMs: 10_000 };
  const answer = await guard.fetch(url, options).catch(() => signal?.throwIfAborted());
  return answer?.status === 200 && SITEMAP_START.test(answer.body.toString());
}

/** The pages of a sitemap that someone asked for by its URL. */
export async function listSitemap(url: string, context: Context): Promise<Listing> {
  const tree = await readSitemaps([url], context);
  const sifted = filterEntries(tree, [url, ...tree.finalUrls], context);
  const home = sifted.pages[0];
  if (home) return listing(home, `the sitemap ${url}`, tree, sifted, context);
  throw new InputError(`The sitemap ${url} cannot be used. ${whyEmpty(url, tree, sifted)}`);
}

/** The pages of the sitemaps that a site's robots.txt names, else of one in a usual place. */
export async function findSitemap(home: string, context: Context): Promise<Listing | null> {
  const robots = await context.robotsFor(home);
  const named = sitemapUrls(robots.sitemaps, home);
  // A project site, such as one on GitHub Pages, keeps its sitemap in its own folder.
  const usual = sitemapUrls(["sitemap.xml", ...USUAL_NAMES.map((name) => `/${name}`)], home);
  const guesses = usual.filter((url) => robots.allows(url) && !named.includes(url));
  for (const urls of [named, ...guesses.map((url) => [url])]) {
    const [first] = urls;
    if (!first) continue;
    const tree = await readSitemaps(urls, context);
    const sifted = filterEntries(tree, [home], context);
    const source = urls.length > 1 ? `the sitemaps of ${siteOf(home)}` : `the sitemap ${first}`;
    // One that lists a single page is a placeholder, and the links will tell more.
    if (sifted.pages.length > 1) return listing(home, source, tree, sifted, context);
    const isThere = urls === named || tree.filesRead > 0 || tree.faults[0]?.isSitemap;
    if (isThere)
      context.notes.push(`No use was made of ${source}. ${whyEmpty(first, tree, sifted)}`);
  }
  return null;
}

interface FilteredEntries {
  pages: string[];
  rejected: RejectedUrl[];
  documents: number;
  overlong: number;
  elsewhere: string[];
}

function filterEntries(
  { entries, overlong }: SitemapTree,
  homes: string[],
  { policy }: Context,
): FilteredEntries {
  const sites = new Set(homes.map(siteOf));
  const sifted: FilteredEntries = {
    pages: [],
    rejected: [],
    documents: 0,
    overlong,
    elsewhere: [],
  };
  for (const entry of entries) {
    const parsed = URL.parse(entry);
    if (parsed && isDocumentUrl(parsed)) {
      sifted.documents++;
      continue;
    }
    const { urls, rejected } = checkUrls([entry], policy);
    sifted.rejected.push(...rejected);
    for (const url of urls) (sites.has(siteOf(url)) ? sifted.pages : sifted.elsewhere).push(url);
  }
  return { ...sifted, pages: distinctPages(sifted.pages) };
}

function listing(
  home: string,
  source: string,
  tree: SitemapTree,
  sifted: FilteredEntries,
  { notes, rejected }: Context,
): Listing {
  for (const { url, cause } of tree.faults) notes.push(`The sitemap ${url} was left out. ${cause}`);
  if (tree.filesUnread > 0) {
    const [read, unread] = [counted(tree.filesRead, "sitemap file"), tree.filesUnread];
    notes.push(`A sample of ${read} was read for ${siteOf(home)}; ${unread} more went unread.`);
  }
  const skipped = whatWasSkipped(sifted);
  if (skipped) notes.push(`Left out of ${source}: ${skipped}.`);
  rejected.push(...sifted.rejected.slice(0, MAX_REJECTED_SHOWN));
  const isComplete = tree.faults.length === 0 && tree.filesUnread === 0;
  return { home, source: `in ${source}`, pages: sifted.pages, isComplete };
}

function whyEmpty(url: string, { faults: [fault] }: SitemapTree, sifted: FilteredEntries): string {
  if (fault) return fault.url === url ? fault.cause : `It leads to ${fault.url}. ${fault.cause}`;
  const skipped = whatWasSkipped(sifted);
  if (skipped) return `It lists only ${skipped}. ${sifted.rejected[0]?.reason ?? ""}`.trim();
  return sifted.pages.length > 0 ? "It lists only one page." : "It lists no pages.";
}

function whatWasSkipped({ documents, overlong, elsewhere, rejected }: FilteredEntries): string {
  const [other] = elsewhere;
  return [
    documents > 0 && counted(documents, "document"),
    other && `${counted(elsewhere.length, "page")} of other sites (such as ${siteOf(other)})`,
    overlong > 0 && counted(overlong, "overlong URL"),
    rejected.length > 0 && counted(rejected.length, "rejected URL"),
  ]
    .filter(Boolean)
    .join(", ");
}
