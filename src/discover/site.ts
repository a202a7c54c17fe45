import { siteOf } from "../request/site-of.ts";

/** The same for spellings that nearly always lead to one page, such as `/a/` and `/a/index.html`. */
export function pageKey(url: string): string {
  const { pathname, search, hash } = new URL(url);
  const path = pathname.replace(/\/(index\.(html?|php))?$/, "");
  return siteOf(url) + path + search + hash;
}

/** Cloudflare adds links to its own paths, for hidden email addresses and as traps for crawlers. */
export function isCdnPath(url: string): boolean {
  return /^\/cdn-cgi(\/|$)/i.test(new URL(url).pathname);
}

/** Keeps the first spelling of each page. */
export function distinctPages(urls: string[]): string[] {
  const pages = new Map<string, string>();
  for (const url of urls) {
    const key = pageKey(url);
    if (!pages.has(key)) pages.set(key, url);
  }
  return [...pages.values()];
}
