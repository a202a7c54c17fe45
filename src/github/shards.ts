import { groupBy } from "../model/group.ts";
import type { Request } from "../model/request.ts";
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

/** The outputs from which the workflow makes its jobs. */
export function matrixOf(request: Request, settings: Settings): { shards: string } {
  return { shards: JSON.stringify([...shardRequests(request, settings).keys()]) };
}

/** The request of each job. The first also takes the journeys. */
export function shardRequests(
  request: Request,
  settings: Settings,
): { request: Request; settings: Settings }[] {
  const { journeys } = request;
  const shards =
    request.urls.length === 0 && journeys
      ? [{ urls: [], settings }]
      : shardsOf(request.urls, settings);
  return shards.map((shard, index) => ({
    request: { ...request, urls: shard.urls, journeys: index === 0 ? journeys : undefined },
    settings: shard.settings,
  }));
}

/** Splits the pages among jobs. Together they never load a site more than one job alone would. */
export function shardsOf(urls: string[], settings: Settings): Shard[] {
  const { perHostConcurrency, model } = settings;
  const shards = Array.from({ length: Math.min(shardsNeeded(urls), MAX_SHARDS) }, () => ({
    urls: [] as string[],
    perHostConcurrency,
  }));
  const sites = [...groupBy(urls, (url) => new URL(url).host).values()];
  for (const pages of sites.sort((a, b) => b.length - a.length)) {
    const spread = Math.min(shardsNeeded(pages), shards.length, perHostConcurrency);
    const share = Math.floor(perHostConcurrency / spread);
    const lightest = shards.toSorted((a, b) => a.urls.length - b.urls.length).slice(0, spread);
    for (const [turn, shard] of lightest.entries()) {
      shard.urls.push(...pages.filter((_, index) => index % spread === turn));
      shard.perHostConcurrency = Math.min(shard.perHostConcurrency, share);
    }
  }
  return shards
    .filter((shard) => shard.urls.length > 0)
    .map((shard, index, { length }) => ({
      urls: shard.urls,
      settings: {
        ...settings,
        perHostConcurrency: shard.perHostConcurrency,
        model: model && { ...model, maxCalls: Math.ceil((model.maxCalls - index) / length) || 0 },
      },
    }));
}

function shardsNeeded(urls: string[]): number {
  return Math.ceil(urls.length / PAGES_A_SHARD);
}
