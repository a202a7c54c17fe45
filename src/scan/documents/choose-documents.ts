import { changesSomething } from "../../discover/risky.ts";
import { robotsLoader } from "../../discover/robots.ts";
import type { PageResult } from "../../model/scan-result.ts";
import { keepsPage } from "../../request/globs.ts";
import { siteOf } from "../../request/site-of.ts";
import { checkUrls } from "../../request/url.ts";
import type { ScanContext } from "../scan-context.ts";
import { linkedDocuments } from "./linked-documents.ts";

/** The linked PDFs to check: the site's own that it lets robots fetch, the most linked first. */
export async function chooseDocuments(
  pages: PageResult[],
  context: ScanContext,
): Promise<string[]> {
  const { request, guard, settings, session, signal } = context;
  const most = request.documents ?? 0;
  if (most === 0) return [];
  const scanned = new Set(pages.map(({ url }) => url));
  const sites = new Set(
    pages.flatMap(({ url, finalUrl }) => [siteOf(url), siteOf(finalUrl ?? url)]),
  );
  const policy = { ...guard.policy, domains: settings.access.domains };
  const robotsFor = robotsLoader({ guard, signal, notes: [] });
  // It throws only when the scan is stopped.
  const isAllowed = (url: string): Promise<boolean> =>
    robotsFor(url).then(
      (robots) => robots.allows(url),
      () => false,
    );
  const chosen: string[] = [];
  for (const { url, type, isGuess } of linkedDocuments(pages)) {
    if (chosen.length === most) break;
    if (type !== "pdf" || scanned.has(url) || !isOwn(url, sites)) continue;
    if (checkUrls([url], policy).urls.length === 0 || !keepsPage({ skip: request.skip }, url))
      continue;
    // A link that only mentions a file may act on it, as `?remove=fees.pdf` does.
    const isRisky = session.hasProfile
      ? isGuess || changesSomething(url)
      : isGuess && changesSomething(url);
    if (!isRisky && !session.secrets.isIn(url) && (await isAllowed(url))) chosen.push(url);
  }
  return chosen;
}

/** Files are often kept on a subdomain, such as `assets.example.org`. */
function isOwn(url: string, sites: Set<string>): boolean {
  return [...sites].some((site) => `.${siteOf(url)}`.endsWith(`.${site}`));
}
