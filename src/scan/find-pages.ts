import { pageScript } from "../browser/chrome/page-script.ts";
import { Deadline } from "../browser/deadline.ts";
import { loadPage } from "../browser/load/load-page.ts";
import { discoverPages } from "../discover/discover.ts";
import { changesSomething } from "../discover/risky.ts";
import { logged } from "../model/debug-log.ts";
import type { Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import type { Guard } from "../net/guard.ts";
import { Session } from "./session/session.ts";

const linksScript = pageScript<typeof import("../browser/load/links.page.ts")>("links");
const riskyScript = pageScript<typeof import("./session/risky-links.page.ts")>("risky-links");

const MAX_LOAD_MS = 30_000;

export interface FindOptions {
  guard: Guard;
  settings: Settings;
  session?: Session;
  /** The pages of the last scan, which a recurring scan keeps. */
  previous?: string[];
  signal?: AbortSignal;
}

/** The request with the pages to scan in place of its starting points, and how they were chosen. */
export async function findPages(
  request: Request,
  options: FindOptions,
): Promise<{ request: Request; notes: string[] }> {
  if (!request.discover) return { request, notes: [] };
  const { settings, previous, signal } = options;
  const session = options.session ?? (await Session.open(request, options));
  const headersFor = (url: string): Record<string, string> => session.headersFor(url);
  const guard: Guard = {
    ...options.guard,
    fetch: (url, more) => options.guard.fetch(url, { ...more, headersFor }),
  };
  const mayOpen = (url: string): boolean =>
    !session.hasProfile ||
    !(changesSomething(url) || session.secrets.isIn(url.replace(/^\w+:\/\/[^/]*/, "")));
  const tabs = session.newPool();
  const renderLinks = async (
    url: string,
  ): Promise<{ finalUrl: string; links: string[] } | null> => {
    await tabs.start();
    const ms = Math.min(settings.pageTimeoutSeconds * 1000, MAX_LOAD_MS);
    const deadline = new Deadline(ms + request.extraWaitSeconds * 1000);
    // The selector was written for the page that was named. Other pages may not have it.
    const waitFor = request.urls.includes(url) ? request.waitFor : null;
    const rendering = tabs.use(async (tab) => {
      const { top, finalUrl } = await loadPage(tab, url, { ...request, waitFor, guard, deadline });
      const links = await tab.within(new Deadline(ms), async () => {
        const risky = new Set(session.hasProfile ? await top.call(riskyScript, "riskyLinks") : []);
        return (await top.call(linksScript, "links")).filter((link) => !risky.has(link));
      });
      const { refreshTarget } = tab.traffic;
      return { finalUrl, links: refreshTarget ? [refreshTarget, ...links] : links };
    });
    return (await rendering.catch(logged(`${url} could not be rendered`))) ?? null;
  };
  try {
    const { domains } = settings.access;
    const found = await discoverPages(request, {
      guard,
      domains,
      previous,
      signal,
      renderLinks,
      mayOpen,
    });
    const rejected = [...request.rejected, ...found.rejected];
    return {
      request: { ...request, urls: found.urls, rejected },
      notes: session.secrets.redactAll(found.notes),
    };
  } finally {
    await tabs.close();
  }
}
