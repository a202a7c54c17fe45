import { queryDeep } from "../dom/traversal.page.ts";

const MAX_LINKS = 5000;

export function links(): string[] {
  const addresses = queryDeep("a[href]:not([download]), area[href]").flatMap((link) => {
    const href = link.getAttribute("href") ?? "";
    return URL.canParse(href, link.baseURI) ? new URL(href, link.baseURI).href : [];
  });
  return [...new Set(addresses)].slice(0, MAX_LINKS);
}

/** The scripts that run in document order, as those that a page is built with do. */
export function orderedScripts(): string[] {
  return [...document.scripts].filter(({ src, async }) => src && !async).map(({ src }) => src);
}
