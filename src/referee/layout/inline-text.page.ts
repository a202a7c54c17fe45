// Everything in this folder runs inside the scanned page.
import { isVisible } from "../../browser/dom/visible.page.ts";

const WORDS = new Intl.Segmenter(undefined, { granularity: "word" });
/** Enough to tell whether something lies in running text. */
const MOST_NODES = 40;

/** The text that flows in the same lines as an element, as far as a line break or a block. */
export function textBeside(element: Element): Text[] {
  if (!isInline(element)) return [];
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

export function wordsIn(text: string): string[] {
  return [...WORDS.segment(text.slice(0, 500))]
    .map(({ segment }) => segment)
    .filter((word) => /\p{L}/u.test(word));
}

/** False where the lines end. */
function collect(node: Node, found: Text[]): boolean {
  if (node instanceof Text && node.data.trim()) found.push(node);
  if (!(node instanceof Element) || !node.checkVisibility()) return true;
  const { display, position, float } = getComputedStyle(node);
  if (float !== "none" || /absolute|fixed/.test(position)) return true;
  if (node.localName === "br" || !display.startsWith("inline")) return false;
  if (display !== "inline" || !isVisible(node)) return true;
  return [...node.childNodes].every((child) => collect(child, found));
}

function isInline(element: Element): boolean {
  return getComputedStyle(element).display === "inline";
}
