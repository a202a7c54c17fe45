import { leadingText } from "../../browser/dom/traversal.page.ts";
import { textBeside, wordsIn } from "./inline-text.page.ts";

const HAS_OWN_ROLE =
  "a, button, summary, label, legend, caption, figcaption, th, dt, option, [role=button], [role=tab], [role=menuitem]";
const MOST_WORDS = 25;

/** Why bold or large text cannot be a heading. */
export function isNoHeading(element: Element): string | undefined {
  const text = leadingText(element, 300);
  const words = wordsIn(text);
  if (!words.some(({ length }) => length > 1)) return "It holds no word, as a heading would.";
  if (words.length > MOST_WORDS) return "It is too long for a heading.";
  const control = element.closest(HAS_OWN_ROLE) ?? element.querySelector(HAS_OWN_ROLE);
  if (control && leadingText(control, 300).length >= text.length) {
    return "It is the text of a control, label or caption.";
  }
  if (textBeside(element).some(({ data }) => wordsIn(data).length > 0)) {
    return "It shares its line with other text.";
  }
  const next = textAfter(element);
  if (!next) return "No text follows it, so it heads nothing.";
  return standsOut(element, next) ? undefined : "It is no larger or bolder than the text after it.";
}

function textAfter(element: Element): Element | undefined {
  const walker = document.createTreeWalker(element.getRootNode(), NodeFilter.SHOW_TEXT);
  walker.currentNode = element;
  while (walker.nextNode()) {
    const { parentElement: holder, nodeValue } = walker.currentNode;
    if (holder && !element.contains(holder) && nodeValue?.trim() && holder.checkVisibility())
      return holder;
  }
  return undefined;
}

function standsOut(element: Element, next: Element): boolean {
  const after = getComputedStyle(next);
  const size = ({ fontSize }: CSSStyleDeclaration): number => Number.parseFloat(fontSize);
  return [element, ...element.querySelectorAll("*")]
    .map((part) => getComputedStyle(part))
    .some(
      (own) =>
        size(own) > size(after) ||
        Number(own.fontWeight) > Number(after.fontWeight) ||
        own.fontStyle !== after.fontStyle,
    );
}
