import { leadingText, renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { doubt, exposed, fail, nameOf, quoted } from "./exposed.page.ts";
import { bare, wordsFor } from "./words.page.ts";

const HEADING = "h1, h2, h3, h4, h5, h6, [role=heading]";
const DOCUMENT = /\.(pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|epub|zip|csv)$/i;
const FORMAT_WORDS =
  /\b(pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|epub|zip|csv|word|excel|powerpoint|spreadsheet|opendocument|archive)\b|\d ?[km]i?b\b/i;
const SCRIPTED =
  "[href^='javascript:'], [href='#']:is([onclick], [data-toggle], [data-bs-toggle], [aria-expanded])";
/** A block with more text than this is a part of the page, and not a link's sentence or card. */
const LONGEST_CONTEXT = 800;

export function judgeLinks(): RawResult[] {
  return exposed("a[*|href]:not([role]), [role=link]").flatMap((link) => {
    const name = nameOf(link);
    if (link.matches(SCRIPTED))
      return fail(
        link,
        "link-as-button",
        "It runs a script and leads nowhere, but is announced as a link.",
      );
    if (!name) return [];
    return [
      ...judgeWording(link, name),
      ...judgeDocument(link, name),
      ...judgeSkipLink(link, name),
    ];
  });
}

function judgeWording(link: Element, name: string): RawResult[] {
  const ids = link.getAttribute("aria-describedby")?.split(/\s+/) ?? [];
  const described = [
    link.getAttribute("title"),
    ...ids.map((id) => rootOf(link).getElementById(id)?.textContent),
  ]
    .filter((text) => text && bare(text) !== bare(name))
    .join("");
  if (!/[\p{L}\p{N}\p{Emoji_Presentation}\p{Co}]/u.test(name + described)) {
    // A footnote's mark and a heading's anchor are understood from their place.
    const isMark = /^#./.test(link.getAttribute("href") ?? "") && /^[*†‡§¶#↩↑^]/.test(name);
    return isMark ? [] : fail(link, "link-without-words", `Its whole name is ${quoted(name)}.`);
  }
  if (!wordsFor(link)?.vague.test(bare(name))) return [];
  const alone = fail(link, "vague-link-alone", `${quoted(name)} does not say where it goes.`);
  if (/\p{L}/u.test(described) || hasContext(link)) return alone;
  const message = `${quoted(name)} does not say where it goes, and no sentence, list item or table cell around it does.`;
  return [...alone, ...(followsHeading(link) ? doubt : fail)(link, "vague-link", message)];
}

function hasContext(link: Element): boolean {
  const holdsOtherWords = (block: Element): boolean => {
    const own = [...block.querySelectorAll("a")].filter(
      (each) => bare(each.textContent) === bare(link.textContent),
    );
    const letters = (element: Element): number =>
      leadingText(element, LONGEST_CONTEXT).replace(/\P{L}/gu, "").length;
    return (
      letters(block) - own.reduce((sum, each) => sum + letters(each), 0) > 2 ||
      block.querySelector("img[alt]:not([alt=''], a img)") !== null
    );
  };
  const above = [...renderedLineage(link)]
    .slice(1)
    .filter((each) => !each.matches("html, body, main, [role=main]"));
  const block = above.find((each) => !getComputedStyle(each).display.startsWith("inline"));
  const isCard = (each: Element): boolean =>
    each.querySelectorAll(HEADING).length === 1 &&
    !each.querySelector("h1") &&
    leadingText(each, LONGEST_CONTEXT).length < LONGEST_CONTEXT;
  const contexts = [
    block,
    ...above.filter((each) => each.matches("li, tr, dd, dl > div, figure, article")),
    ...above.slice(0, 4).filter(isCard),
  ];
  const flowsInText =
    !block &&
    [link.previousSibling, link.nextSibling].some(
      (node) => node instanceof Text && /\p{L}{2}/u.test(node.data),
    );
  return flowsInText || contexts.some((each) => each && holdsOtherWords(each));
}

/** Screen readers can give the heading before a link, though WCAG does not count on that. */
function followsHeading(link: Element): boolean {
  const block = link.closest("p, div") ?? link;
  const previous = block.previousElementSibling;
  return [previous, previous?.previousElementSibling].some(
    (each) => each?.matches(HEADING) && each.localName !== "h1",
  );
}

function judgeDocument(link: Element, name: string): RawResult[] {
  const [, format] = DOCUMENT.exec(link instanceof HTMLAnchorElement ? link.pathname : "") ?? [];
  if (!format) return [];
  const said = [
    name,
    link.getAttribute("title"),
    getComputedStyle(link, "::after").content,
    leadingText(link.closest("p, li, tr, div") ?? link, 300),
  ];
  return FORMAT_WORDS.test(said.join(" "))
    ? []
    : fail(
        link,
        "unmarked-document",
        `It opens a ${format.toUpperCase()} file, and does not say so.`,
      );
}

function judgeSkipLink(link: Element, name: string): RawResult[] {
  const [, id] = /^#(.+)/.exec(link.getAttribute("href") ?? "") ?? [];
  const target =
    id && wordsFor(link)?.skipToContent.test(bare(name)) && document.getElementById(id);
  const part =
    target &&
    !target.closest("main, [role=main], article") &&
    target.closest("nav, aside, [role=navigation], [role=complementary]");
  if (!part || !target) return [];
  // An anchor at the very end of a menu does lead to what follows.
  const rest = new Range();
  rest.setStartBefore(target);
  rest.setEndAfter(part);
  return /\p{L}/u.test(rest.toString())
    ? fail(
        link,
        "skip-link-falls-short",
        "It leads into a menu or a sidebar, and not to the content.",
      )
    : [];
}
