import { type Box, boxOf, inset } from "../../browser/dom/box.ts";
import { renderedChildren } from "../../browser/dom/traversal.page.ts";

/** Words on one line of the source. Emoji and icon glyphs have colours of their own. */
const WORDS =
  /[^\s\p{Extended_Pictographic}\p{Co}\p{RI}]+(?: [^\s\p{Extended_Pictographic}\p{Co}\p{RI}]+)*/gu;
const NOT_TEXT = "script, style, noscript, template, head, iframe, object, video, audio, canvas";
const CODE = "pre, code, kbd, samp";
const SHOWS_VALUE =
  "textarea, input:not([type=hidden], [type=checkbox], [type=radio], [type=range], [type=color], [type=image], [type=file])";
const QUOTED = /^"((?:[^"\\]|\\.)*)"/;

/** The text that one element paints in one style. */
export interface PaintedText {
  element: Element;
  words: string;
  /** Whose style the text has, if not the element's. */
  pseudo?: "::placeholder" | "::before" | "::after";
  /** None for a field's value or a pseudo-element, which only screenshots can locate. */
  ranges?: Range[];
}

/** All the text that is rendered, through open shadow roots. */
export function findTexts(element: Element = document.documentElement): PaintedText[] {
  if (element.matches(NOT_TEXT)) return [];
  const { display, visibility, contentVisibility } = getComputedStyle(element);
  if (display === "none" || contentVisibility === "hidden") return [];
  const children = visibleChildren(element);
  const own = visibility === "visible" ? ownText(element, children) : undefined;
  const inner = children.flatMap((child) => (child instanceof Element ? findTexts(child) : []));
  return own ? [own, ...inner] : inner;
}

/** The middle of each line, where a line has its letters and the next line has none. */
export function linesOf({ element, ranges }: PaintedText): Box[] {
  if (!ranges) return [contentBoxOf(element)];
  return ranges.flatMap((range) =>
    [...range.getClientRects()].map((line) => inset(boxOf(line), 0, line.height / 4)),
  );
}

function visibleChildren(element: Element): Node[] {
  if (element.matches("textarea, select:not([multiple], [size]:not([size='1']))")) return [];
  const children = renderedChildren(element);
  if (!element.matches("details:not([open])")) return children;
  return children.filter((child) => child instanceof Element && child.localName === "summary");
}

function ownText(element: Element, children: Node[]): PaintedText | undefined {
  if (element.matches(SHOWS_VALUE)) {
    const { value, placeholder } = element as HTMLInputElement;
    if (value) return { element, words: value };
    const isShown = element.matches(":placeholder-shown") && placeholder.trim();
    return isShown ? { element, words: placeholder, pseudo: "::placeholder" } : undefined;
  }
  if (element instanceof HTMLOptionElement) return { element, words: element.label };
  if (element instanceof HTMLSelectElement) {
    const words = children.length === 0 && element.selectedOptions[0]?.label;
    return words ? { element, words } : undefined;
  }
  const nodes = children.filter((child): child is Text => child instanceof Text);
  const words = nodes
    .map(({ data }) => data)
    .join(" ")
    .trim();
  if (words && isSymbolInCode(element, words)) return undefined;
  if (words) return { element, words, ranges: nodes.flatMap(rangesOf) };
  return element.childElementCount === 0 ? generatedText(element) : undefined;
}

/** Among the words of code, symbols must be read. They are too small to measure. */
export function isSymbolInCode(element: Element, words: string): boolean {
  if (/[\p{L}\p{N}]/u.test(words)) return false;
  const code = element.closest("pre") ?? element.closest(CODE);
  // A block with nothing but symbols is a rule or a drawing.
  return code !== null && (code.localName !== "pre" || /[\p{L}\p{N}]/u.test(code.textContent));
}

function rangesOf(node: Text): Range[] {
  // A lone comma between two links has too few pixels to measure, and is no text by itself.
  const matches = [...node.data.matchAll(WORDS)].filter(([words]) => /[\p{L}\p{N}]/u.test(words));
  return matches.map(({ 0: words, index }) => {
    const range = new Range();
    range.setStart(node, index);
    range.setEnd(node, index + words.length);
    return range;
  });
}

function generatedText(element: Element): PaintedText | undefined {
  for (const pseudo of ["::before", "::after"] as const) {
    const [, words = ""] = QUOTED.exec(getComputedStyle(element, pseudo).content) ?? [];
    // Icon fonts put their glyphs on single letters.
    if (/\p{L}{2}/u.test(words)) return { element, words, pseudo };
  }
  return undefined;
}

function contentBoxOf(element: Element): Box {
  const style = getComputedStyle(element);
  const edge = (side: string): number =>
    Number.parseFloat(style.getPropertyValue(`padding-${side}`)) +
    Number.parseFloat(style.getPropertyValue(`border-${side}-width`));
  const { x, y, width, height } = element.getBoundingClientRect();
  const across = { x: x + edge("left"), width: width - edge("left") - edge("right") };
  if (element.matches("input, select")) return inset({ ...across, y, height }, 0, height / 3);
  return { ...across, y: y + edge("top"), height: height - edge("top") - edge("bottom") };
}
