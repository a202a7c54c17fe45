import type { Link } from "../../discover/context.ts";
import { leadingText, queryDeep } from "../dom/traversal.page.ts";

const MAX_LINKS = 5000;
const LONGEST_LABEL = 100;
const LINK = "a[href]:not([download]), area[href], link[rel~=alternate i][hreflang][href]";
const PAGING =
  "[rel~=next i], [rel~=prev i], :is([class*=pagina i], [class*=pager i], [class*=paging i]):not(body, :has(h1, h2, h3)) *";

export function links(): Link[] {
  return pageLinks().map(({ element, url, label }) => ({
    url,
    label: element.matches(PAGING) ? undefined : label,
    isTranslation: element.matches("link"),
  }));
}

/** Every link to a web page, and the translations that the head names, up to a number of addresses. */
export function pageLinks(): { element: Element; url: string; label: string }[] {
  const addresses = new Set<string>();
  return queryDeep(LINK).flatMap((element) => {
    const url = URL.parse(element.getAttribute("href") ?? "", element.baseURI)?.href ?? "";
    if (!/^https?:/.test(url) || addresses.add(url).size > MAX_LINKS) return [];
    const label = leadingText(element, LONGEST_LABEL) || element.querySelector("img")?.alt || "";
    return { element, url, label };
  });
}

/** The scripts that run in document order, as those that a page is built with do. */
export function orderedScripts(): string[] {
  return [...document.scripts].filter(({ src, async }) => src && !async).map(({ src }) => src);
}
