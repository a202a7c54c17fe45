import type { Span } from "../text.ts";

/** Stands for whatever a program works out. Unicode reserves it, so no real text has it. */
export const COMPUTED = "\ufdd0";

/** Deeper elements are left out, so that no file can overflow the stack. */
export const MAX_DEPTH = 200;

/** An element as its source has it, in any language. */
export interface SourceElement {
  /** In lower case. A component that stands for no known element has none. */
  tag: string;
  start: number;
  /** Where its name ends, and a first attribute would go. */
  nameEnd: number;
  /** `string` is HTML in a script's string, which is traced but never edited. */
  syntax: "html" | "jsx" | "markdown" | "string";
  isComponent: boolean;
  /** By `attributeKey`. */
  attributes: Map<string, Attribute>;
  /**
   * Whether it can have attributes that are not written here. `added`: a parent component or a
   * Markdown plugin may add some. `computed`: an expression gives them, as `{...props}` does.
   */
  others: "none" | "added" | "computed";
  /** The element that is certain to be around it on the page. */
  parent?: SourceElement;
  children: (SourceElement | TextRun)[];
}

export interface Attribute extends Span {
  nameEnd: number;
  /** Decoded, with `COMPUTED` for each expression. */
  value: string;
  /** The value's source, if it has an expression. */
  code?: string;
  /** Inside any quotes. An attribute such as `disabled` has none. */
  valueSpan?: Span;
  /** `{` is a JSX literal such as `{3}`, and `[` is the text of a Markdown image. */
  quote: '"' | "'" | "" | "{" | "[";
  /** The literal strings of a JSX `style` object, by CSS property. */
  styles?: Map<string, Span>;
}

export interface TextRun extends Span {
  /** Decoded, with `COMPUTED` for each expression. */
  text: string;
}

export function isElement(node: SourceElement | TextRun): node is SourceElement {
  return "tag" in node;
}

export function isComputed(text: string): boolean {
  return text.includes(COMPUTED);
}

export function computedText(start: number): TextRun {
  return { text: COMPUTED, start, end: start };
}

/** One spelling for `stroke-width` and JSX's `strokeWidth`. */
export function attributeKey(name: string): string {
  const lower = name.toLowerCase();
  return /^(aria|data|x|v|ng)-|^[^a-z]/.test(lower) ? lower : lower.replace(/[-:]/g, "");
}

/** The frameworks' own components for links and images pass their properties to one element. */
export function tagOfComponent(name: string): string {
  const plain = name.replaceAll("-", "").toLowerCase();
  if (/^(nav|router|nuxt)?link$/.test(plain)) return "a";
  return /^(image|nuxtimg|enhanced:img)$/.test(plain) ? "img" : "";
}

export function* descendantsOf(element: SourceElement): Generator<SourceElement> {
  for (const child of element.children.filter(isElement)) {
    yield child;
    yield* descendantsOf(child);
  }
}
