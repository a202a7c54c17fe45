import { Clipping } from "./clipping.page.ts";
import { closestRendered, renderedChildren } from "./traversal.page.ts";
import { isInSight } from "./visible.page.ts";

const NO_TEXT = "script, style, noscript, template";

/** The first words that are rendered inside an element, apart from those in what `skip` matches. */
export function renderedText(element: Element, length: number, skip?: string): string {
  return textOf(element, length, (holder) => holder === element || !(skip && holder.matches(skip)));
}

/** The first words that a sighted person can read inside an element. */
export function visibleText(element: Element, length: number): string {
  const clipping = new Clipping("reachable");
  const shows = (holder: Element): boolean =>
    getComputedStyle(holder).display === "contents" || isInSight(holder, clipping);
  return textOf(element, length, shows);
}

function textOf(root: Element, length: number, counts: (holder: Element) => boolean): string {
  let text = "";
  const read = (element: Element): void => {
    const { display, visibility } = getComputedStyle(element);
    if (display === "none" || element.matches(NO_TEXT) || !counts(element)) return;
    const gap = /^(inline|contents)$/.test(display) && element.localName !== "br" ? "" : " ";
    if (text && !text.endsWith(" ")) text += gap;
    for (const child of renderedChildren(element)) {
      if (text.length > length) break;
      if (child instanceof Element) read(child);
      else if (child instanceof Text && visibility === "visible") {
        const words = child.data.slice(0, length * 8 + 200).replace(/\s+/g, " ");
        text += text && !text.endsWith(" ") ? words : words.trimStart();
      }
    }
    if (text && !text.endsWith(" ")) text += gap;
  };
  read(root);
  return text.slice(0, length).toWellFormed().trim();
}

/** The language tag that the markup gives an element, such as `en-GB`. Empty if it gives none. */
export function languageOf(element: Element): string {
  return closestRendered(element, "[lang]")?.getAttribute("lang")?.trim() ?? "";
}

/** The box around each line of a text node. */
export function linesOf(text: Text): DOMRect[] {
  const { data } = text;
  if (!/[\p{L}\p{N}]/u.test(data)) return [];
  const range = new Range();
  range.setStart(text, data.length - data.trimStart().length);
  range.setEnd(text, data.trimEnd().length);
  return [...range.getClientRects()].filter(({ width, height }) => width > 1 && height > 1);
}
