import { type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { renderedChildren } from "../../browser/dom/traversal.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";

/** The text of one block, or one text alternative. */
interface Passage {
  ref: Ref;
  text: string;
}

/** An element with a `lang`, and the text that takes its language from it. */
export interface Part {
  ref: Ref;
  lang: string;
  isRoot: boolean;
  passages: Passage[];
}

const NOT_PROSE = `script, style, noscript, template, pre, code, kbd, samp, var, tt, math, textarea,
  select, address, cite, [translate=no]:not(html, body), .notranslate:not(html, body)`;
const PASSAGE_LENGTH = 1000;

type Texts = Map<Element, string>;

/** Reads the document from the top, until it has read `limit` characters. */
export function readParts(limit: number): { parts: Part[]; capped: boolean } {
  const root = document.documentElement;
  const owners = new Map<Element, Texts>();
  let room = limit;

  const add = (owner: Element, block: Element, text: string): void => {
    const texts: Texts = owners.get(owner) ?? new Map();
    const before = texts.get(block) ?? "";
    if (before.length >= PASSAGE_LENGTH) return;
    owners.set(owner, texts.set(block, before + text.replace(/\s+/g, " ")));
    room -= Math.min(text.trim().length, PASSAGE_LENGTH);
  };
  const read = (element: Element, outerOwner: Element, outerBlock: Element): void => {
    if (room <= 0 || element.matches(NOT_PROSE)) return;
    const { display, visibility, fontFamily } = getComputedStyle(element);
    if (display === "none") return;
    const owner = element.hasAttribute("lang") ? element : outerOwner;
    const block = owner === element || !/^(inline|contents)$/.test(display) ? element : outerBlock;
    const shown = visibility === "visible";
    const alternative = shown && alternativeOf(element);
    if (alternative) add(owner, element, ` ${alternative} `);
    if (element.localName === "br") add(owner, block, " ");
    for (const child of renderedChildren(element)) {
      if (child instanceof Element) read(child, owner, block);
      else if (child instanceof Text && shown && !/monospace/.test(fontFamily))
        add(owner, block, child.data);
    }
  };
  const title = document.querySelector("head > title:not([lang])");
  if (title) add(root, title, title.textContent);
  read(root, root, root);
  return { parts: [...owners].map(([owner, texts]) => toPart(owner, texts)), capped: room <= 0 };
}

function alternativeOf(element: Element): string | null {
  if (element.matches("[aria-hidden=true]")) return null;
  const labels = element.ariaLabelledByElements ?? [];
  // A label that is on show is read where it stands.
  const hiddenLabels = labels.filter((label) => !isRendered(label));
  if (labels.length > 0) return hiddenLabels.map((label) => label.textContent).join(" ");
  return element.getAttribute("aria-label") ?? element.getAttribute("alt");
}

function toPart(owner: Element, texts: Texts): Part {
  return {
    ref: refOf(owner),
    lang: owner.getAttribute("lang") ?? "",
    isRoot: owner === document.documentElement,
    passages: [...texts]
      .filter(([block, text]) => /\p{L}/u.test(text) && isInScope(block))
      .map(([block, text]) => ({ ref: refOf(block), text: text.trim().slice(0, PASSAGE_LENGTH) })),
  };
}
