import { descendantsOf, type SourceElement } from "../markup/element.ts";
import { parseHtml } from "../markup/html.ts";
import { wordsOf } from "./words.ts";

/** An element as the browser had it, read back from a finding. */
export interface Rendered {
  tag: string;
  attributes: Map<string, string>;
  /** The snippet ended within the opening tag, so there may be more attributes. */
  lacksAttributes: boolean;
  classes: Set<string>;
  /** As `wordsOf` gives it. */
  text: string;
  /** The snippet was cut, so `text` is only the start. */
  isCut: boolean;
  /** The `marksOf` all that it holds. */
  innerMarks: Set<string>;
  /** The nearest first. */
  ancestors: Ancestor[];
}

export interface Ancestor {
  tag: string;
  id?: string;
  /** Its first class that no tool made up. */
  className?: string;
}

/** CSS modules: `Card_title__x9Yz1` and `_title_1x9yz_12`. */
export const MODULE_CLASS = /^(?:[a-z][a-z\d-]*_([a-z\d-]+)_{2,3}[\w-]{5}|_([\w-]+)_\w{5}_\d+)$/i;

export function renderedOf(html: string, path = ""): Rendered | undefined {
  const isCut = html.endsWith("…");
  const whole = parseHtml(isCut ? html.replace(/(<[^<>]*|&#?\w*)?…$/, "") : html)[0];
  const [element] = whole
    ? [whole]
    : parseHtml(`${/^<[\w-]+(?: [^\s=]+="[^"]*")*/.exec(html)?.[0]}>`);
  if (element?.start !== 0) return undefined;
  const attributes = new Map([...element.attributes].map(([key, { value }]) => [key, value]));
  const classes = (attributes.get("class") ?? "").split(/\s+/).filter(Boolean);
  return {
    tag: element.tag,
    attributes,
    lacksAttributes: !whole || (isCut && element.children.length === 0),
    classes: new Set(classes.map((name) => name.replace(MODULE_CLASS, "$1$2"))),
    text: wordsOf(element).join(""),
    isCut: isCut || ["html", "head", "body"].includes(element.tag),
    innerMarks: new Set([...descendantsOf(element)].flatMap(marksOf)),
    ancestors: path.split(">").slice(0, -1).reverse().map(ancestorOf),
  };
}

/** What tells one icon or image from another inside a control. */
export function marksOf({ attributes }: SourceElement): string[] {
  return ["class", "d", "href", "xlinkhref", "alt", "id", "name"].flatMap((key) => {
    const value = attributes.get(key)?.value.trim();
    return value ? `${key}=${value}` : [];
  });
}

function ancestorOf(step: string): Ancestor {
  const [, tag = "", sign, name] = /^([^#.]*)([#.])?(.*)$/s.exec(step) ?? [];
  return {
    tag: tag.toLowerCase(),
    ...(sign === "#" && { id: name }),
    ...(sign === "." && { className: name }),
  };
}
