import { hash } from "node:crypto";
import { groupBy } from "../model/group.ts";

const MAX_SECTION_DEPTH = 6;

interface Ranked {
  url: string;
  segments: string[];
  rank: string;
}

/**
 * Orders pages so that the first few, however many, are spread over the site: its sections take
 * turns, and so do the sections within each. The order that they came in makes no difference.
 */
export function spreadOverSections(urls: string[]): string[] {
  const pages = urls.map((url) => ({ url, segments: segmentsOf(url), rank: hash("sha1", url) }));
  // A hash picks evenly, where the alphabet would pick the oldest news and the letter A.
  pages.sort((a, b) => (a.rank < b.rank ? -1 : 1));
  return spread(pages, 0).map(({ url }) => url);
}

/** The first of each list, then the second of each, and so on. */
export function interleave<T>(lists: T[][]): T[] {
  const rounds: T[][] = [];
  for (const list of lists) {
    for (const [index, item] of list.entries()) {
      rounds[index] ??= [];
      rounds[index].push(item);
    }
  }
  return rounds.flat();
}

function spread(pages: Ranked[], depth: number): Ranked[] {
  if (depth === MAX_SECTION_DEPTH) return pages;
  const groups = groupBy(pages, ({ segments }) => segments[depth] ?? "");
  const fronts = (groups.get("") ?? []).sort((a, b) => a.url.length - b.url.length);
  groups.delete("");
  const loose = [...groups.values()].filter((group) => group.length === 1).flat();
  const sections = [...groups.values()]
    .filter((group) => group.length > 1)
    .sort((a, b) => b.length - a.length)
    .map((section) => spread(section, depth + 1));
  return [
    ...fronts.slice(0, 1),
    ...interleave([...sections, ...shareTurns(loose), fronts.slice(1)]),
  ];
}

/**
 * Pages that are alone under their name get ten turns a round for a hundred of them. A turn each
 * would drown the sections; one for all would slight the sections that a crawl has not entered.
 */
function shareTurns(loose: Ranked[]): Ranked[][] {
  const turns = Math.ceil(Math.sqrt(loose.length));
  return Array.from({ length: turns }, (_, turn) => loose.slice(turn * turns, (turn + 1) * turns));
}

function segmentsOf(url: string): string[] {
  const { pathname, hash: route } = new URL(url);
  return (pathname + route).split(/[/#!]/).filter((part) => part && !/^index\.\w+$/.test(part));
}
