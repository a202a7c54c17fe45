import { pageScript } from "../browser/chrome/page-script.ts";
import { Deadline } from "../browser/deadline.ts";
import { readAppearance } from "../browser/load/blocked-page.ts";
import { loadPage } from "../browser/load/load-page.ts";
import { PageProblem } from "../browser/load/problems.ts";
import type { RenderedLinks } from "../discover/context.ts";
import { discoverPages } from "../discover/discover.ts";
import { debugError } from "../model/debug-log.ts";
import { isPdfUrl } from "../model/documents.ts";
import type { Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import type { Guard } from "../net/guard.ts";
import { Session } from "./session/session.ts";
import { SignInError } from "./session/sign-in.ts";
import { SignedInCrawl, type Visit } from "./session/signed-in-crawl.ts";

const linksScript = pageScript<typeof import("../browser/load/links.page.ts")>("links");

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
  const pdfs = request.urls.filter(isPdfUrl);
  const starts = request.urls.filter((url) => !isPdfUrl(url));
  if (!request.discover || (pdfs.length > 0 && starts.length === 0)) return { request, notes: [] };
  const { settings, previous, signal } = options;
  const session = options.session ?? (await Session.open(request, options));
  const guard: Guard = { ...options.guard, fetch: (url, more) => session.fetch(url, more) };
  const signedIn = session.hasProfile ? new SignedInCrawl(session) : undefined;
  const tabs = session.newPool();

  const render = (url: string): Promise<RenderedLinks | "signed out"> =>
    tabs.use(async (tab) => {
      const ms = Math.min(settings.pageTimeoutSeconds * 1000, MAX_LOAD_MS);
      const deadline = new Deadline(ms + request.extraWaitSeconds * 1000);
      // The selector was written for the page that was named. Other pages may not have it.
      const waitFor = request.urls.includes(url) ? request.waitFor : null;
      const loaded = await loadPage(tab, url, { ...request, waitFor, guard, deadline });
      const { top, finalUrl } = loaded;
      return tab.within(new Deadline(ms), async () => {
        if (signedIn && session.isSignInInstead(url, await readAppearance(top)))
          return "signed out";
        const all = await top.call(linksScript, "links");
        const links = (await signedIn?.safeLinks(loaded, all)) ?? all;
        const { refreshTarget } = tab.traffic;
        return { finalUrl, links: refreshTarget ? [{ url: refreshTarget }, ...links] : links };
      });
    });
  const visit: Visit<RenderedLinks> = async (url) => {
    await tabs.start();
    return render(url).catch((error: unknown) => {
      if (error instanceof SignInError) throw error;
      debugError(`${url} could not be rendered`, error);
      return error instanceof PageProblem && error.code === "sign-in" ? "signed out" : null;
    });
  };

  try {
    // A named PDF takes the place of one page.
    const pages = Math.max(request.discover.pages - pdfs.length, starts.length);
    const ofPages = pdfs.length > 0 ? { ...request, urls: starts, discover: { pages } } : request;
    const found = await discoverPages(ofPages, {
      guard,
      domains: settings.access.domains,
      previous,
      signal,
      async renderLinks(url) {
        const page = await (signedIn ? signedIn.visit(url, visit) : visit(url));
        return page === "signed out" ? null : page;
      },
      afterCrawl: async () => signedIn?.finish(visit),
      mayOpen: (url) => signedIn?.mayOpen(url) ?? true,
    });
    const rejected = [...request.rejected, ...found.rejected];
    return {
      request: { ...request, urls: [...found.urls, ...pdfs], rejected },
      notes: session.secrets.redactAll([...found.notes, ...(signedIn?.notesOn(found.urls) ?? [])]),
    };
  } finally {
    await tabs.close();
  }
}
