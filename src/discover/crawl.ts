import { groupBy } from "../model/group.ts";
import { siteOf } from "../request/site-of.ts";
import { checkUrls, isSitemapUrl } from "../request/url.ts";
import type { Context, Link, Listing, RenderedLinks } from "./context.ts";
import { spreadOverSections } from "./sample.ts";
import { distinctPages, isCdnPath } from "./site.ts";
import { TRAPS, TrapFilter, withoutVisitorMarks } from "./traps.ts";
import { counted, leftOutNote } from "./wording.ts";

/** Finding more pages than are wanted leaves a choice to spread over the sections. */
const CHOICE = 3;
const SPARE_LOADS = 10;
const AT_A_TIME = 2;
const LEAST_MINUTES = 15;
const MINUTES_FOR_100_PAGES = 3;

/** Follows a site's rendered links, nearest first, until there are enough pages to choose from. */
export async function crawl(
  starts: RenderedLinks[],
  home: string,
  wanted: number,
  context: Context,
): Promise<Listing> {
  const site = new CrawledSite(home, context);
  for (const start of starts) await site.meet({ url: start.finalUrl });
  site.takeUnvisited();
  for (const start of starts) await site.meetLinks(start);

  const needed = Math.ceil((wanted * MINUTES_FOR_100_PAGES) / 100);
  const minutes = Math.max(needed, LEAST_MINUTES);
  const deadline = Date.now() + minutes * 60_000;
  let queue = site.takeUnvisited();
  let loads = 0;
  let failures = 0;
  while (queue.length > 0 && site.pages.size < wanted * CHOICE && loads < wanted + SPARE_LOADS) {
    context.signal?.throwIfAborted();
    if (Date.now() > deadline) {
      context.notes.push(`The crawl of ${siteOf(home)} was stopped after ${minutes} minutes.`);
      break;
    }
    const batch = queue.splice(0, AT_A_TIME);
    const rendered = await Promise.all(batch.map((url) => context.renderLinks(url)));
    for (const [index, url] of batch.entries()) await site.visit(url, rendered[index] ?? null);
    loads += batch.length;
    failures += batch.filter((url, index) => !rendered[index] && context.mayOpen(url)).length;
    if (queue.length === 0) queue = site.takeUnvisited();
  }

  await context.afterCrawl?.();

  const links = (count: number): string => `${counted(count, "link")} on ${siteOf(home)}`;
  if (failures > 0) context.notes.push(`Left out: ${links(failures)} that led to no web page.`);
  if (site.forbidden > 0) {
    context.notes.push(`Left out: ${links(site.forbidden)} that robots.txt forbids following.`);
  }
  for (const [trap, left] of groupBy([...site.traps.leftOut], ([, trap]) => trap))
    context.notes.push(
      leftOutNote(
        left.map(([url]) => url),
        TRAPS[trap],
      ),
    );
  return {
    home,
    source: `by following links from ${home}`,
    pages: distinctPages([...site.pages]),
    // A page may have lost its links for a day, or lie beyond where the crawl stopped.
    isComplete: false,
  };
}

class CrawledSite {
  readonly pages = new Set<string>();
  readonly traps = new TrapFilter();
  forbidden = 0;
  #unvisited: string[] = [];
  readonly #site: string;
  readonly #context: Context;

  constructor(home: string, context: Context) {
    this.#site = siteOf(home);
    this.#context = context;
  }

  /** The pages met since the last call: one level of the crawl. */
  takeUnvisited(): string[] {
    return spreadOverSections(this.#unvisited.splice(0));
  }

  async visit(url: string, page: RenderedLinks | null): Promise<void> {
    this.pages.delete(url);
    const landing = page && this.#onSite(page.finalUrl);
    if (!landing || !(await this.#isAllowed(landing))) return;
    if (!this.traps.passes(landing)) this.traps.take(landing);
    if (this.#context.keeps(landing)) this.pages.add(landing);
    await this.meetLinks(page);
  }

  async meetLinks({ links }: RenderedLinks): Promise<void> {
    // Shortest first, so that the plain page stands for its variants, wherever its link is.
    const order = ({ url: a }: Link, { url: b }: Link): number =>
      a.length - b.length || (a < b ? -1 : Number(a > b));
    for (const link of links.toSorted(order)) await this.meet(link);
  }

  async meet(link: Link): Promise<void> {
    const url = this.#onSite(link.url);
    if (!url || !this.#context.mayOpen(url) || !this.traps.passes(url, link.label)) return;
    if (!(await this.#isAllowed(url))) return;
    if (this.#context.keeps(url)) this.pages.add(url);
    this.#unvisited.push(url);
  }

  #onSite(link: string): string | null {
    const [url] = URL.canParse(link) ? checkUrls([link], this.#context.policy).urls : [];
    if (!url || siteOf(url) !== this.#site || isSitemapUrl(new URL(url))) return null;
    return isCdnPath(url) ? null : withoutVisitorMarks(url);
  }

  async #isAllowed(url: string): Promise<boolean> {
    const isAllowed = (await this.#context.robotsFor(url)).allows(url);
    if (!isAllowed) this.forbidden++;
    return isAllowed;
  }
}
