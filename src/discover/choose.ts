import pLimit from "p-limit";
import { siteOf } from "../request/site-of.ts";
import { checkUrls } from "../request/url.ts";
import type { Context, Listing } from "./context.ts";
import { interleave, spreadOverSections } from "./sample.ts";
import { distinctPages, isCdnPath, pageKey } from "./site.ts";
import { counted } from "./wording.ts";

const GONE = new Set([404, 410]);
const PROBES_AT_A_TIME = 4;
const PROBE_TIMEOUT_MS = 10_000;

interface Choice {
  /** Pages that are scanned anyway. */
  given: string[];
  previous: string[];
  room: number;
}

/** Up to `room` further pages: first those of the last scan, then new ones from each listing. */
export async function choosePages(
  listings: Listing[],
  { given, previous, room }: Choice,
  context: Context,
): Promise<string[]> {
  const givenKeys = new Set(given.map(pageKey));
  const isFurther = (url: string): boolean =>
    !givenKeys.has(pageKey(url)) && !isCdnPath(url) && context.keeps(url);
  const earlier = previous
    .flatMap((url) => checkUrls([url], context.policy).urls)
    .filter(isFurther);

  const kept: string[][] = [];
  const fresh: string[][] = [];
  for (const listing of listings) {
    kept.push(await pagesStillOnSite(earlier, listing, context));
    fresh.push(await firstAllowed(listing, isFurther, room, context));
  }
  const chosen = distinctPages([...interleave(kept), ...interleave(fresh)]).slice(0, room);

  const chosenKeys = new Set(chosen.map(pageKey));
  for (const [index, { source, pages }] of listings.entries()) {
    if (!source) continue;
    const offered = distinctPages([kept[index] ?? [], fresh[index] ?? []].flat());
    const taken = offered.filter((url) => chosenKeys.has(pageKey(url))).length;
    const found = counted(pages.filter(isFurther).length, given.length > 0 ? "more page" : "page");
    const isSample = chosen.length === room && taken < pages.length;
    const how = isSample ? ", spread over the site's sections" : "";
    context.notes.push(`Found ${found} ${source}, and took ${taken}${how}.`);
  }
  if (earlier.length > 0) {
    const count = earlier.filter((url) => chosenKeys.has(pageKey(url))).length;
    context.notes.push(`Kept ${count} of the ${counted(earlier.length, "page")} found last time.`);
  }
  return chosen.sort();
}

/** robots.txt is asked last, and only as far as needed: a long one is slow on 50,000 URLs. */
async function firstAllowed(
  { pages, source }: Listing,
  isFurther: (url: string) => boolean,
  count: number,
  context: Context,
): Promise<string[]> {
  const allowed: string[] = [];
  let forbidden = 0;
  for (const url of spreadOverSections(pages).filter(isFurther)) {
    if (allowed.length === count) break;
    if ((await context.robotsFor(url)).allows(url)) allowed.push(url);
    else forbidden++;
  }
  if (forbidden > 0) {
    context.notes.push(
      `Passed over ${counted(forbidden, "page")} ${source} because of robots.txt.`,
    );
  }
  return allowed;
}

/** Only a definite answer drops a page: a site that is down for a day keeps its set. */
async function pagesStillOnSite(
  earlier: string[],
  listing: Listing,
  context: Context,
): Promise<string[]> {
  const onSite = earlier.filter((url) => siteOf(url) === siteOf(listing.home));
  if (onSite.length === 0 || !listing.source) return onSite;
  const listed = new Set(listing.pages.map(pageKey));
  const belongs = await pLimit(PROBES_AT_A_TIME).map(onSite, async (url) => {
    const robots = await context.robotsFor(url);
    if (robots.isKnown && !robots.allows(url)) return false;
    return listed.has(pageKey(url)) || (!listing.isComplete && !(await isGone(url, context)));
  });
  return onSite.filter((_, index) => belongs[index]);
}

async function isGone(url: string, { guard, signal }: Context): Promise<boolean> {
  const options = { signal, maxBytes: 0, truncate: true, timeoutMs: PROBE_TIMEOUT_MS };
  const answer = await guard.fetch(url, options).catch(() => signal?.throwIfAborted());
  return GONE.has(answer?.status ?? 0);
}
