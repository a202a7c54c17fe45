import { decodeHTML } from "entities/decode";
import { type Token, Tokenizer, TokenizerMode } from "parse5";
import { readAttributes } from "./attributes.ts";
import { computedText, MAX_DEPTH, type SourceElement, tagOfComponent } from "./element.ts";

const names = (list: string): Set<string> => new Set(list.split(" "));
const VOID = names("area base br col embed hr img input link meta param source track wbr");
const RAW_TEXT = names("script style textarea title noscript");
/** Their contents are not a page's text. */
const SILENT = names("script style noscript");
/** These write no element of their own. */
const WRAPPERS = names("template ng-container ng-template th:block");
const BUILT_IN_COMPONENTS = names("slot component teleport transition");
const BLOCKS = "p div ul ol dl table form h1 h2 h3 h4 h5 h6 section nav header footer main figure";
/** The start tags that end an element whose end tag may be left out. */
const ENDED_BY = new Map(
  Object.entries({
    p: `${BLOCKS} li dt dd td th tr`,
    li: "li",
    dt: "dt dd",
    dd: "dt dd",
    td: "td th tr tbody tfoot",
    th: "td th tr tbody tfoot",
    tr: "tr tbody tfoot",
    thead: "tbody tfoot",
    tbody: "tbody tfoot",
    option: "option optgroup",
    head: "body",
  }).map(([tag, list]) => [tag, names(list)]),
);

export interface HtmlOptions {
  /** The text with its expressions masked. */
  masked?: string;
  /** Whether a capital letter starts a component's name. */
  hasComponents?: boolean;
  syntax?: SourceElement["syntax"];
}

/**
 * Every element, in the order written. Only parse5's tokenizer is used: its tree builder would move
 * or drop the elements of a fragment, such as a table row in a file of its own.
 */
export function parseHtml(source: string, options: HtmlOptions = {}): SourceElement[] {
  const { masked = source, hasComponents = false, syntax = "html" } = options;
  const elements: SourceElement[] = [];
  const open: { name: string; element: SourceElement }[] = [];
  const unclosed = new Set<SourceElement>();
  let textStart = 0;

  const takeTextBefore = ({ location }: Pick<Token.TagToken, "location">): void => {
    const [start, end] = [textStart, location?.startOffset ?? textStart];
    const current = open.at(-1);
    if (current && end > start && !SILENT.has(current.name))
      current.element.children.push({ start, end, text: decodeHTML(masked.slice(start, end)) });
    textStart = location?.endOffset ?? end;
  };
  const abandonFrom = (depth: number): void => {
    for (const { name, element } of open.splice(depth)) {
      if (ENDED_BY.has(name)) continue;
      unclosed.add(element);
      element.children.push(computedText(element.start));
    }
  };
  const onStartTag = (token: Token.TagToken): void => {
    takeTextBefore(token);
    const name = token.tagName;
    const start = token.location?.startOffset ?? 0;
    const nameEnd = start + 1 + name.length;
    const isComponent =
      hasComponents &&
      (/^[A-Z]|[.:]|^(router|nuxt)-/.test(source.slice(start + 1, nameEnd)) ||
        BUILT_IN_COMPONENTS.has(name));
    while (!isComponent && ENDED_BY.get(open.at(-1)?.name ?? "")?.has(name)) open.pop();
    const around = open.at(-1)?.element;
    const element: SourceElement = {
      tag: isComponent ? tagOfComponent(name) : WRAPPERS.has(name) ? "" : name,
      start,
      nameEnd,
      syntax,
      isComponent,
      attributes: new Map(),
      others: isComponent ? "computed" : "none",
      parent: around,
      children: [],
    };
    const effects = readAttributes(element, token, source, options.masked === undefined);
    if (effects.computesContent) element.children.push(computedText(start));
    if (effects.isConditional) around?.children.push(computedText(start));
    around?.children.push(element);
    elements.push(element);
    if (token.selfClosing || (!isComponent && VOID.has(name)) || open.length >= MAX_DEPTH) return;
    open.push({ name, element });
    if (!isComponent && RAW_TEXT.has(name)) tokenizer.state = TokenizerMode.RAWTEXT;
  };
  const onEndTag = (token: Token.TagToken): void => {
    takeTextBefore(token);
    const depth = open.findLastIndex(({ name }) => name === token.tagName);
    if (depth < 0) return;
    abandonFrom(depth + 1);
    open.pop();
  };
  const skip = (): void => undefined;
  const tokenizer: Tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag,
      onEndTag,
      onComment: takeTextBefore,
      onDoctype: takeTextBefore,
      onEof: takeTextBefore,
      onCharacter: skip,
      onNullCharacter: skip,
      onWhitespaceCharacter: skip,
    },
  );
  tokenizer.write(masked, true);
  abandonFrom(0);

  for (const element of elements) {
    // A template may open a tag in each branch of a condition, so an unclosed one proves nothing.
    let { parent } = element;
    while (parent && (unclosed.has(parent) || (!parent.tag && !parent.isComponent)))
      parent = parent.parent;
    element.parent = parent?.isComponent && !parent.tag ? undefined : parent;
  }
  return elements;
}
