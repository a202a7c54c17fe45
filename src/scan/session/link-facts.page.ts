import { regionOf } from "../../browser/dom/landmarks.page.ts";
import { languageOf, renderedText } from "../../browser/dom/text.page.ts";
import { closestRendered, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { pageLinks } from "../../browser/load/links.page.ts";
import type { LinkFacts } from "../../discover/acting-links.ts";

const ACTS = `[data-method], [data-turbo-method], [data-confirm], [data-turbo-confirm], [data-remote],
  [hx-post], [hx-put], [hx-patch], [hx-delete], [hx-confirm], [rel~=nofollow i], [onclick*=confirm i],
  [class*=danger i], [class*=destructive i]`;
const BUTTON_LIKE = "[role=button], [class*=btn i], [class*=button i], [onclick], form a";
const ROW = "tr, li, article, p, [role=row], [role=listitem]";
const ENGLISH = /\b(the|and|your|you|of|to|for|home|sign|log)\b/gi;

/** What is needed to judge whether a link only leads to a page. */
export function describeLinks(): LinkFacts[] {
  const links = pageLinks();
  const has = (region: string, link: Element): boolean =>
    [...renderedLineage(link)].some((each) => regionOf(each) === region);
  // Without a menu that is marked as one, the page's header stands for it.
  const menu = links.some(({ element }) => has("nav", element)) ? "nav" : "header";
  const looksEnglish =
    (renderedText(document.documentElement, 2000).match(ENGLISH) ?? []).length > 2;
  const rows = new Map<Element | undefined, number>([[undefined, 0]]);
  return links.map(({ element, url, label }) => {
    const row = closestRendered(element, ROW);
    if (!rows.has(row)) rows.set(row, rows.size);
    const isTranslation = element.matches("link");
    const declared = languageOf(element);
    const icons = [element, ...element.querySelectorAll("i, svg, img, use")].slice(0, 5);
    const isIcon = !isTranslation && !/[\p{L}\p{N}]/u.test(element.textContent);
    return {
      url,
      labels: [label, element.ariaLabel ?? "", element.getAttribute("title") ?? ""].filter(Boolean),
      icon: isIcon ? icons.map(iconName).join(" ") : undefined,
      language: declared || (looksEnglish ? "en" : ""),
      inNavigation:
        isTranslation || (has(menu, element) && !closestRendered(element, "td, article")),
      actsByMarkup: element.matches(ACTS),
      looksLikeButton: element.matches(BUTTON_LIKE),
      row: rows.get(row) || undefined,
    };
  });
}

function iconName(element: Element): string {
  const names = element.matches("a") ? ["class", "id"] : ["class", "href", "src"];
  return names.map((name) => element.getAttribute(name)?.slice(0, 200) ?? "").join(" ");
}
