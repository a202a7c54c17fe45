import { BUTTON, LINK } from "../../browser/dom/roles.page.ts";
import { closestRendered } from "../../browser/dom/traversal.page.ts";
import { isRendered, isVisible } from "../../browser/dom/visible.page.ts";

const WORDS = new Intl.Segmenter(undefined, { granularity: "word" });
/** Enough to tell whether something lies in running text. */
const MOST_NODES = 40;

/** The text that flows in the same lines as an element, as far as a line break or a block. */
export function textBeside(element: Element): Text[] {
  if (!getComputedStyle(element).display.startsWith("inline")) return [];
  return (["previousSibling", "nextSibling"] as const).flatMap((direction) => {
    const found: Text[] = [];
    for (let at: Node | null = element; at && found.length < MOST_NODES; ) {
      const next: Node | null = at[direction];
      if (next && !collect(next, found)) break;
      at = next ?? (at.parentElement && isInline(at.parentElement) ? at.parentElement : null);
    }
    return found;
  });
}

/** The pieces of that text that have words and lie outside links and buttons. */
export function plainTextBeside(element: Element): { holder: Element; words: number }[] {
  return textBeside(element).flatMap(({ parentElement: holder, data }) => {
    const words = wordsIn(data).length;
    return holder && words > 0 && !closestRendered(holder, `${LINK}, ${BUTTON}`)
      ? { holder, words }
      : [];
  });
}

export function wordsIn(text: string): string[] {
  return [...WORDS.segment(text.slice(0, 500))]
    .map(({ segment }) => segment)
    .filter((word) => /\p{L}/u.test(word));
}

/** False where the lines end. */
function collect(node: Node, found: Text[]): boolean {
  if (node instanceof Text && node.data.trim()) found.push(node);
  if (!(node instanceof Element) || !isRendered(node)) return true;
  const { display, position, float } = getComputedStyle(node);
  if (float !== "none" || /absolute|fixed/.test(position)) return true;
  if (node.localName === "br" || !display.startsWith("inline")) return false;
  if (display !== "inline" || !isVisible(node)) return true;
  return [...node.childNodes].every((child) => collect(child, found));
}

function isInline(element: Element): boolean {
  return getComputedStyle(element).display === "inline";
}
