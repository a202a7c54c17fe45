import { groupBy } from "../model/group.ts";
import type { Settings } from "../model/settings.ts";

/** Starting a runner costs about a minute, so a shard should have at least a few minutes' work. */
const PAGES_A_SHARD = 20;

/** Half of the jobs that a free account may run at once. */
const MAX_SHARDS = 10;

export interface Shard {
  urls: string[];
  /** The repository's settings, with this shard's share of each limit. */
  settings: Settings;
}

/** Splits the pages among jobs. Together they never load a site more than one job alone would. */
export function shardsOf(urls: string[], settings: Settings): Shard[] {
  const { perHostConcurrency, model } = settings;
  const piles = Array.from({ length: Math.min(pilesFor(urls), MAX_SHARDS) }, () => ({
    urls: [] as string[],
    perHostConcurrency,
  }));
  const sites = [...groupBy(urls, (url) => new URL(url).host).values()];
  for (const pages of sites.sort((a, b) => b.length - a.length)) {
    const spread = Math.min(pilesFor(pages), piles.length, perHostConcurrency);
    const share = Math.floor(perHostConcurrency / spread);
    const lightest = piles.toSorted((a, b) => a.urls.length - b.urls.length).slice(0, spread);
    for (const [turn, pile] of lightest.entries()) {
      pile.urls.push(...pages.filter((_, index) => index % spread === turn));
      pile.perHostConcurrency = Math.min(pile.perHostConcurrency, share);
    }
  }
  return piles
    .filter((pile) => pile.urls.length > 0)
    .map((pile, index, { length }) => ({
      urls: pile.urls,
      settings: {
        ...settings,
        perHostConcurrency: pile.perHostConcurrency,
        model: model && { ...model, maxCalls: Math.ceil((model.maxCalls - index) / length) || 0 },
      },
    }));
}

function pilesFor(urls: string[]): number {
  return Math.ceil(urls.length / PAGES_A_SHARD);
}
