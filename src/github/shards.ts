import { groupBy } from "../model/group.ts";
import type { Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import { MAX_URLS } from "../model/vocabulary.ts";

/** Starting a runner costs about a minute, so a shard should have at least a few minutes' work. */
const PAGES_A_SHARD = 20;

/** Half of the jobs that a free account may run at once. */
const MAX_SHARDS = 10;

/** With the default limits, a job has time for this many even if every one of them times out. */
const MOST_PAGES_A_TURN = 125;

interface Share {
  urls: string[];
  perHostConcurrency: number;
}

export interface Shard {
  urls: string[];
  /** The repository's settings, with this shard's share of each limit. */
  settings: Settings;
}

/** The outputs from which the workflow makes its jobs: their numbers, and how many may run at once. */
export function matrixOf(
  request: Request,
  settings: Settings,
): { shards: string; parallel: number } {
  const shards = JSON.stringify([...shardRequests(request, settings).keys()]);
  return { shards, parallel: takesTurns(request.urls) ? runningAtOnce(settings) : MAX_SHARDS };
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
  const { model } = settings;
  const shares = takesTurns(urls) ? inTurns(urls, settings) : sideBySide(urls, settings);
  return shares.map((share, index, { length }) => ({
    urls: share.urls,
    settings: {
      ...settings,
      perHostConcurrency: share.perHostConcurrency,
      model: model && { ...model, maxCalls: Math.ceil((model.maxCalls - index) / length) || 0 },
    },
  }));
}

/** Jobs that all run at once. A site is divided among no more of them than it may have pages open. */
function sideBySide(urls: string[], { perHostConcurrency }: Settings): Share[] {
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
  return shards.filter((shard) => shard.urls.length > 0);
}

/** Jobs that wait for each other. GitHub chooses which run together, so all get the same share. */
function inTurns(urls: string[], settings: Settings): Share[] {
  const count = Math.ceil(urls.length / MOST_PAGES_A_TURN);
  const perHostConcurrency = Math.floor(settings.perHostConcurrency / runningAtOnce(settings));
  return Array.from({ length: count }, (_, turn) => ({
    urls: urls.filter((_url, index) => index % count === turn),
    perHostConcurrency,
  }));
}

function takesTurns(urls: string[]): boolean {
  return urls.length > MAX_URLS;
}

function runningAtOnce({ perHostConcurrency }: Settings): number {
  return Math.min(perHostConcurrency, MAX_SHARDS);
}

function shardsNeeded(urls: string[]): number {
  return Math.ceil(urls.length / PAGES_A_SHARD);
}
