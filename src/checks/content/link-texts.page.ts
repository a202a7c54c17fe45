import { holdsPage } from "../../browser/dom/dialogs.page.ts";
import { accessibleName, referredBy } from "../../browser/dom/name.page.ts";
import { HEADING, MAIN } from "../../browser/dom/roles.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { closestRendered, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { exposed, type Worded, worded } from "./worded.page.ts";
import { bare, isWordless, says } from "./words.ts";

const SCRIPTED =
  "[href^='javascript:'], [href='#']:is([onclick], [data-toggle], [data-bs-toggle], [aria-expanded])";
const DOCUMENT = /\.(pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|epub|zip|csv)$/i;
/** A block with more text than this is a part of the page, and not a link's sentence or card. */
const LONGEST_CONTEXT = 800;

export interface Link extends Worded {
  href: string;
  runsScript: boolean;
  /** Read only where its name may not be enough. `menu` is a list of links with no other words. */
  context?: "words" | "menu" | "heading-before" | "none";
  document?: { format: string; textAround: string };
  /** A link that says that it skips to the content leads into a menu. */
  fallsShort?: { pageHasLandmarks: boolean };
}

export function readLinks(): Link[] {
  return exposed("a[*|href]:not([role]), [role=link]").map((link) => {
    const record = worded(link, accessibleName(link));
    const [, format] = DOCUMENT.exec(link instanceof HTMLAnchorElement ? link.pathname : "") ?? [];
    const isUnclear =
      isWordless(record.text) || says(record, "vague") || says(record, "vagueOrSubject");
    const pageHasLandmarks =
      says(record, "skipToContent") && leadsIntoMenu(link)
        ? exposed(`${MAIN}, ${HEADING}`).length > 0
        : undefined;
    return {
      ...record,
      href: link.getAttribute("href")?.slice(0, 300) ?? "",
      runsScript: link.matches(SCRIPTED),
      ...(isUnclear && { context: contextOf(link, record.text) }),
      ...(format && { document: { format, textAround: textAround(link) } }),
      ...(pageHasLandmarks !== undefined && { fallsShort: { pageHasLandmarks } }),
    };
  });
}

function contextOf(link: Element, name: string): Link["context"] {
  const described = [
    link.getAttribute("title") ?? "",
    ...referredBy(link, "aria-describedby").map((each) => each.textContent),
  ];
  if (
    described.some((text) => /\p{L}/u.test(text) && bare(text) !== bare(name)) ||
    isAmongWords(link)
  )
    return "words";
  if (closestRendered(link, "li")?.matches(":not(:only-child)")) return "menu";
  const previous = (link.closest("p, div") ?? link).previousElementSibling;
  const isHeading = (each?: Element | null): boolean =>
    each?.matches(`:is(${HEADING}):not(h1)`) ?? false;
  return isHeading(previous) || isHeading(previous?.previousElementSibling)
    ? "heading-before"
    : "none";
}

function isAmongWords(link: Element): boolean {
  const letters = (element: Element): number =>
    renderedText(element, LONGEST_CONTEXT).replace(/\P{L}/gu, "").length;
  const holdsOtherWords = (block: Element): boolean => {
    const alike = [...block.querySelectorAll("a")].filter(
      (each) => each.textContent === link.textContent,
    );
    const others = alike.reduce((rest, each) => rest - letters(each), letters(block));
    return others > 2 || block.querySelector("img[alt]:not([alt=''], a img)") !== null;
  };
  const isCard = (each: Element): boolean =>
    each.querySelectorAll(HEADING).length === 1 &&
    !each.querySelector("h1") &&
    letters(each) < LONGEST_CONTEXT * 0.75;
  const above = [...renderedLineage(link)].slice(1).filter((each) => !holdsPage(each));
  const block = above.find((each) => !/^(inline|contents)/.test(getComputedStyle(each).display));
  const items = above.filter((each) => each.matches("li, tr, dd, dl > div, figure, article"));
  const isWords = (node: Node | null): boolean =>
    node instanceof Text && /\p{L}{2}/u.test(node.data);
  if (!block) return [link.previousSibling, link.nextSibling].some(isWords);
  return [block, ...items, ...above.slice(0, 4).filter(isCard)].some(holdsOtherWords);
}

function textAround(link: Element): string {
  const block = link.closest("p, li, tr, div") ?? link;
  return [
    link.getAttribute("title"),
    getComputedStyle(link, "::after").content,
    renderedText(block, 300),
  ].join(" ");
}

function leadsIntoMenu(link: Element): boolean {
  const target = document.getElementById(/^#(.+)/.exec(link.getAttribute("href") ?? "")?.[1] ?? "");
  const menu = target?.closest("nav, aside, [role=navigation], [role=complementary]");
  if (!target || !menu || target.closest(`${MAIN}, article`)) return false;
  // An anchor at the very end of a menu does lead to what follows.
  const rest = new Range();
  rest.setStartBefore(target);
  rest.setEndAfter(menu);
  return /\p{L}/u.test(rest.toString());
}
