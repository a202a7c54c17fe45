import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { CONTROL } from "../../browser/dom/roles.page.ts";
import { visibleText } from "../../browser/dom/text.page.ts";
import { closestRendered, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isInSight } from "../../browser/dom/visible.page.ts";
import type { BoldText, Type } from "../../rules/rulings/bold-text.ts";
import { textBeside, wordsIn } from "./inline-text.page.ts";

const HAS_OWN_ROLE = `${CONTROL}, label, legend, caption, figcaption, th, dt, option`;
const TEXT_LENGTH = 300;

/** Some engines name the container that starts with the bold text, so its first block is described. */
export function describeBoldText(element: Element): BoldText {
  const [first = element] = holdersOfText(element, element);
  const block =
    [...renderedLineage(first)].find(
      (each) => each === element || getComputedStyle(each).display !== "inline",
    ) ?? element;
  const text = visibleText(block, TEXT_LENGTH);
  const control = closestRendered(first, HAS_OWN_ROLE);
  const next = holderAfter(block);
  const isBelow =
    next && next.getBoundingClientRect().bottom > block.getBoundingClientRect().bottom;
  return {
    text,
    kind: patternLocator(block),
    words: wordsIn(text),
    hasOwnRole: control !== undefined && visibleText(control, TEXT_LENGTH).length >= text.length,
    sharesLine: textBeside(block).some(({ data }) => wordsIn(data).length > 0),
    types: [...holdersOfText(block, block)].slice(0, 10).map(typeOf),
    next: isBelow ? typeOf(next) : undefined,
  };
}

function holderAfter(block: Element): Element | undefined {
  for (const holder of holdersOfText(block.getRootNode(), block)) {
    if (!block.contains(holder)) return holder;
  }
  return undefined;
}

/** The parent of each piece of text in sight, from the start of an element to the end of a root. */
function* holdersOfText(root: Node, from: Element): Generator<Element> {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  walker.currentNode = from;
  while (walker.nextNode()) {
    const { parentElement, nodeValue } = walker.currentNode;
    if (parentElement && nodeValue?.trim() && isInSight(parentElement)) yield parentElement;
  }
}

function typeOf(holder: Element): Type {
  const { fontSize, fontWeight, fontStyle } = getComputedStyle(holder);
  return {
    size: Number.parseFloat(fontSize),
    weight: Number(fontWeight),
    isItalic: fontStyle !== "normal",
  };
}
