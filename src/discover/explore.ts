import { distinct } from "../model/group.ts";
import { siteOf } from "../request/site-of.ts";
import { checkUrls } from "../request/url.ts";
import type { Context, Listing, RenderedLinks } from "./context.ts";
import { crawl } from "./crawl.ts";
import { distinctPages, pageKey } from "./site.ts";
import { findSitemap } from "./sitemap.ts";
import { withoutVisitorMarks } from "./traps.ts";

/** More start pages on one site are still scanned; their links are just not needed. */
const MAX_STARTS_LOADED = 10;

/** Lists the pages of a site, other than its start pages: from its sitemaps, else from its links. */
export async function exploreSite(
  starts: [string, ...string[]],
  wanted: number,
  context: Context,
): Promise<Listing> {
  const loaded: RenderedLinks[] = [];
  for (const url of starts.slice(0, MAX_STARTS_LOADED)) {
    const page = await loadStart(url, context);
    if (page) loaded.push(page);
  }
  const home = loaded[0]?.finalUrl;
  if (!home || !(await context.robotsFor(home)).isKnown) {
    return { home: home ?? starts[0], source: null, pages: [], isComplete: false };
  }
  const listing =
    (await findSitemap(home, context)) ?? (await crawl(loaded, home, wanted, context));
  const landings = new Set(loaded.map(({ finalUrl }) => pageKey(finalUrl)));
  const pages = distinctPages([...listing.pages, ...translationsOf(loaded, home, context)]);
  return { ...listing, pages: pages.filter((url) => !landings.has(pageKey(url))) };
}

/** A sitemap often lists one language only. Translations on other sites are named in a note. */
function translationsOf(starts: RenderedLinks[], home: string, context: Context): string[] {
  const named = starts.flatMap(({ links }) => links).filter((link) => link.isTranslation);
  const urls = named.flatMap(({ url }) => checkUrls([url], context.policy).urls);
  const others = distinct(urls.map(siteOf)).filter((site) => site !== siteOf(home));
  if (others.length > 0) {
    context.notes.push(
      `Translations on other sites were not scanned: ${others.slice(0, 10).join(", ")}. To scan one, list its address.`,
    );
  }
  return urls.filter((url) => siteOf(url) === siteOf(home)).map(withoutVisitorMarks);
}

async function loadStart(url: string, context: Context): Promise<RenderedLinks | null> {
  const page = await context.renderLinks(url);
  context.signal?.throwIfAborted();
  const [finalUrl] = page ? checkUrls([page.finalUrl], context.policy).urls : [];
  if (!page || !finalUrl) {
    context.notes.push(`${url} could not be loaded, so no pages were found from it.`);
    return null;
  }
  if (!areRelated(url, finalUrl)) {
    context.notes.push(
      `${url} redirects to another site, so no pages were found from it. ` +
        `To scan that site, ask for ${new URL(finalUrl).origin}/ instead.`,
    );
    return null;
  }
  return { ...page, finalUrl: withoutVisitorMarks(finalUrl) };
}

/** True for a move to https, to `www` or another subdomain, or back. */
function areRelated(from: string, to: string): boolean {
  const domainOf = (url: string): string => `.${siteOf(url).replace(/:\d+$/, "")}`;
  return domainOf(from).endsWith(domainOf(to)) || domainOf(to).endsWith(domainOf(from));
}
