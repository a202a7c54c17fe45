import robotsParser from "robots-parser";
import { debugError } from "../model/debug-log.ts";
import { decodeText } from "../model/decode.ts";
import { messageOf } from "../model/errors.ts";
import { USER_AGENT_TOKEN } from "../net/user-agent.ts";
import type { Context, Robots } from "./context.ts";
import { fetchPolitely } from "./fetch-politely.ts";

/** As much as RFC 9309 asks a crawler to read. */
const MAX_BYTES = 500 * 1024;

type Surroundings = Pick<Context, "guard" | "signal" | "notes">;

/** Gives the robots.txt that governs a URL, fetching it once for each origin. */
export function robotsLoader(context: Surroundings): Context["robotsFor"] {
  const known = new Map<string, Promise<Robots>>();
  return (url) => {
    const { origin } = new URL(url);
    const robots = known.get(origin) ?? loadRobots(`${origin}/robots.txt`, context);
    known.set(origin, robots);
    return robots;
  };
}

export function parseRobots(url: string, bytes: Uint8Array): Robots {
  // A rule that was cut short at the limit would forbid more than it should.
  const end = bytes.length < MAX_BYTES ? bytes.length : bytes.lastIndexOf(0x0a);
  const lines = decodeText(bytes.subarray(0, end)).split(/[\r\n]/);
  // The parser lets a Sitemap line end a group, which the RFC forbids.
  const sitemapLines = lines.filter(isSitemapLine).join("\n");
  const ruleLines = lines.filter((line) => !isSitemapLine(line)).join("\n");
  const rules = robotsParser(url, inOneSpelling(ruleLines));
  return {
    isKnown: true,
    sitemaps: robotsParser(url, sitemapLines).getSitemaps(),
    allows(page) {
      const { origin, pathname, search } = new URL(page);
      // Escaped as the parser escapes its rules.
      const path = encodeURI(inOneSpelling(pathname + search)).replaceAll("%25", "%");
      return rules.isAllowed(origin + path, USER_AGENT_TOKEN) === true;
    },
  };
}

async function loadRobots(url: string, { guard, signal, notes }: Surroundings): Promise<Robots> {
  try {
    const options = { signal, maxBytes: MAX_BYTES, truncate: true };
    const { status, body } = await fetchPolitely(guard, url, options);
    if (status >= 500 || status === 429) throw new Error(`The server answered ${status}.`);
    return parseRobots(url, status < 300 ? body : new Uint8Array());
  } catch (error) {
    debugError("robots.txt could not be read", error);
    signal?.throwIfAborted();
    notes.push(
      `${url} could not be read. ${messageOf(error)} The robots standard then forbids looking ` +
        "for pages there: try again later, or list the pages yourself.",
    );
    return { isKnown: false, sitemaps: [], allows: () => false };
  }
}

function isSitemapLine(line: string): boolean {
  return /^\s*sitemap\s*:/i.test(line);
}

/** `%7E` and `~` are the same to a rule, and so are `%27` and `'`, which URL escapes in a query. */
function inOneSpelling(text: string): string {
  return text.replace(/%[2-7][0-9a-f]/gi, (escaped) => {
    const character = decodeURIComponent(escaped);
    return /[\w.~'-]/.test(character) ? character : escaped;
  });
}
