import type { Coverage, FailedFile } from "../../model/page.ts";
import type { Guard } from "../../net/guard.ts";
import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";

const script = pageScript<typeof import("./links.page.ts")>("links");

const URL_LENGTH = 500;

/**
 * The page's own stylesheets and scripts that did not load: all from its site, and from other
 * hosts those that it is built with. An `async` script from elsewhere is analytics or an advert.
 */
export async function missingFiles(
  top: Frame,
  pageUrl: string,
  guard: Pick<Guard, "failureFor">,
): Promise<FailedFile[]> {
  const failed = await top.tab.traffic.files.failed(guard);
  if (failed.length === 0) return [];
  const ordered = await top.call(script, "orderedScripts");
  return failed
    .filter(({ url, kind, frameId }) => {
      if (siteOf(url) === siteOf(pageUrl)) return true;
      return frameId === top.id && (kind === "stylesheet" || ordered.includes(url));
    })
    .map(({ frameId: _, ...file }) => ({ ...file, url: file.url.slice(0, URL_LENGTH) }))
    .sort((a, b) => Number(a.url > b.url) - Number(a.url < b.url));
}

/**
 * The requests for data that brought none. Another site may hold the page's data too, but what is
 * posted to one is mostly analytics. Their paths change from visit to visit, so only the origin is kept.
 */
export function missingData(
  { tab }: Frame,
  pageUrl: string,
  guard: Pick<Guard, "failureFor">,
): NonNullable<Coverage["failedData"]> {
  const failed = tab.traffic.data.failed.flatMap(({ url, method, failure = "" }) => {
    const isOwn = siteOf(url) === siteOf(pageUrl);
    if (!isOwn && method !== "GET") return [];
    const { origin, pathname } = new URL(url);
    const refused = /^(refused|offline)$/.test(guard.failureFor(url)?.kind ?? "");
    const name = (isOwn ? origin + pathname : origin).slice(0, URL_LENGTH);
    return [[name, { url: name, reason: failure, ...(refused && { refused }) }] as const];
  });
  return [...new Map(failed).values()].sort(
    (a, b) => Number(a.url > b.url) - Number(a.url < b.url),
  );
}

/** Near enough to the registrable domain: a mistake only names one more file. */
function siteOf(url: string): string {
  return new URL(url).hostname.split(".").slice(-2).join(".");
}
