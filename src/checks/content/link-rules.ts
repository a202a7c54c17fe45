import { askedOnce, defineRule } from "../../rules/define-rule.ts";
import type { Link } from "./link-texts.page.ts";
import { bare, isWordless, says } from "./words.ts";

const FORMAT_WORDS =
  /\b(pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|epub|zip|csv|word|excel|powerpoint|spreadsheet|opendocument|archive)\b|\d ?[km]i?b\b/i;

export const LINK_RULES = [
  defineRule("content", "link-text-vague", (link: Link, { fail, ask, pass }) => {
    const { ref, text, context } = link;
    if (!isVague(link) || context === "words") return pass(ref);
    // Screen readers can give the heading before a link, though WCAG does not count on that.
    if (context === "heading-before") return askedOnce(bare(text), ask(ref, "vague", { text }));
    return fail(ref, "vague", { text });
  }),
  defineRule("content", "link-text-alone", (link: Link, { fail, pass }) =>
    isVague(link) ? fail(link.ref, "vague", { text: link.text }) : pass(link.ref),
  ),
  defineRule("content", "link-as-button", ({ ref, runsScript }: Link, { fail, pass }) =>
    runsScript ? fail(ref, "scripted") : pass(ref),
  ),
  defineRule("content", "link-to-document", ({ ref, text, document }: Link, { fail, pass }) =>
    text && document && !FORMAT_WORDS.test(`${text} ${document.textAround}`)
      ? fail(ref, "unmarked", { format: document.format.toUpperCase() })
      : pass(ref),
  ),
  // Landmarks or headings satisfy 2.4.1, and then the skip link is a best practice.
  defineRule("content", "skip-link-target", ({ ref, fallsShort }: Link, { fail, pass }) =>
    fallsShort?.pageHasLandmarks === false ? fail(ref, "short") : pass(ref),
  ),
  defineRule("content", "skip-link", ({ ref, fallsShort }: Link, { fail }) =>
    fallsShort?.pageHasLandmarks ? fail(ref, "short") : undefined,
  ),
];

/** A link with no name at all is the engines' to report. */
function isVague(link: Link): boolean {
  const { text, href, context, runsScript } = link;
  if (!text || runsScript) return false;
  // A footnote's mark and a heading's anchor are understood from their place.
  if (isWordless(text)) return !(/^#./.test(href) && /^[*†‡§¶#↩↑^]/.test(text));
  if (says(link, "vague")) return true;
  // “Go” is also a language, and “Details” may be the name of a page.
  const isSubject =
    context === "menu" ||
    href
      .toLowerCase()
      .split(/\P{L}+/u)
      .includes(bare(text));
  return says(link, "vagueOrSubject") && !isSubject;
}
