import type { RejectedUrl } from "../model/request.ts";
import { unread } from "./find-urls.ts";
import { parseGlob } from "./globs.ts";
import { siteOf } from "./site-of.ts";
import { withScheme } from "./url.ts";

const NOT_A_PATH =
  "Skip takes a path of a site that is scanned, such as /archive, and no query. This line has no effect.";

/** The paths that the addresses of `Skip:` lines stand for. A path applies to every site in `urls`. */
export function pathsToSkip(
  addresses: string[],
  urls: string[],
): { paths: string[]; unread: RejectedUrl[] } {
  const sites = new Set(urls.map(siteOf));
  const pathOf = (address: string): string | null => {
    const url = URL.parse(withScheme(address));
    if (!url) return null;
    const isPlainPath = url.pathname !== "/" && !url.search && !/^#[/!]/.test(url.hash);
    return isPlainPath && sites.has(siteOf(url.href)) ? parseGlob(url.pathname) : null;
  };
  return {
    paths: addresses.flatMap((address) => pathOf(address) ?? []),
    unread: addresses.flatMap((address) => (pathOf(address) ? [] : unread(address, NOT_A_PATH))),
  };
}
