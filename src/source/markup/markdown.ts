import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import type { Span } from "../text.ts";
import { type Attribute, computedText, isComputed, type SourceElement } from "./element.ts";
import { blank, maskExpressions } from "./expressions.ts";
import { parseHtml } from "./html.ts";

const TAGS: Partial<Record<Nodes["type"], string>> = {
  paragraph: "p",
  blockquote: "blockquote",
  listItem: "li",
  emphasis: "em",
  strong: "strong",
  inlineCode: "code",
  code: "pre",
  table: "table",
  link: "a",
  linkReference: "a",
  image: "img",
  imageReference: "img",
};
const FENCED_CODE = /^ {0,3}(`{3,}|~{3,})[\s\S]*?(?:^ {0,3}\1|(?![\s\S]))|`[^`\n]+`/gm;

/** The elements that Markdown's own syntax makes, and those of the HTML or JSX within it. */
export function parseMarkdown(source: string, isMdx: boolean): SourceElement[] {
  const masked = maskOutsideCode(source, isMdx);
  const tree = fromMarkdown(masked, {
    extensions: [gfm(), { disable: { null: isMdx ? ["codeIndented", "htmlFlow"] : [] } }],
    mdastExtensions: [gfmFromMarkdown()],
  });
  const definitions = new Map(
    tree.children.flatMap((node) => (node.type === "definition" ? [[node.identifier, node]] : [])),
  );
  const elements: SourceElement[] = [];
  let html = "";
  const visit = (node: Nodes, around?: SourceElement): void => {
    const span = { start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 };
    if (node.type === "html") return void around?.children.push(computedText(span.start));
    if (node.type === "code" || node.type === "inlineCode")
      html += masked.slice(html.length, span.start) + blank(masked.slice(span.start, span.end));
    const tag = tagOf(node);
    const element = tag ? newElement(tag, span.start, around) : around;
    if (element && tag) {
      const target = "identifier" in node ? definitions.get(node.identifier) : node;
      if (target && "url" in target) setTarget(element, target, source.slice(span.start, span.end));
      if ("alt" in node) element.attributes.set("alt", altOf(node.alt ?? "", span, masked));
      around?.children.push(element);
      elements.push(element);
    }
    if ("value" in node) element?.children.push({ ...span, text: node.value });
    if ("children" in node) for (const child of node.children) visit(child, element);
  };
  visit(tree);

  const written = parseHtml(source, {
    masked: html + masked.slice(html.length),
    hasComponents: isMdx,
  });
  for (const element of written) {
    if (isMdx) element.syntax = "jsx";
    for (const [jsx, key] of isMdx ? JSX_NAMES : []) {
      const attribute = element.attributes.get(jsx);
      if (attribute && element.attributes.delete(jsx)) element.attributes.set(key, attribute);
    }
    // Its text may be Markdown, which is not shown as it is written.
    if (element.children.some((child) => "text" in child && /[[`]/.test(child.text)))
      element.children.push(computedText(element.start));
  }
  return [...elements, ...written];
}

const JSX_NAMES = [
  ["classname", "class"],
  ["htmlfor", "for"],
] as const;

/** A brace in a code sample opens no expression. */
function maskOutsideCode(source: string, isMdx: boolean): string {
  const harmless = source.replace(FENCED_CODE, (code) => code.replace(/[{}<]/g, " "));
  return maskExpressions(harmless, isMdx ? "mdx" : "markdown");
}

function tagOf(node: Nodes): string | undefined {
  if (node.type === "heading") return `h${node.depth}`;
  if (node.type === "list") return node.ordered ? "ol" : "ul";
  return TAGS[node.type];
}

function newElement(tag: string, start: number, around?: SourceElement): SourceElement {
  return {
    tag,
    start,
    nameEnd: start,
    syntax: "markdown",
    isComponent: false,
    attributes: new Map(),
    others: "added",
    parent: around,
    children: [],
  };
}

function setTarget(
  element: SourceElement,
  { url, title }: { url: string; title?: string | null },
  written: string,
): void {
  const place = { start: element.start, end: element.start, nameEnd: element.start };
  const code = isComputed(url) ? written : undefined;
  element.attributes.set(element.tag === "a" ? "href" : "src", {
    ...place,
    value: url,
    code,
    quote: "",
  });
  if (title) element.attributes.set("title", { ...place, value: title, quote: "" });
}

/** The text between `![` and its own `]`. */
function altOf(value: string, { start, end }: Span, masked: string): Attribute {
  let at = start + 2;
  for (let depth = 1; at < end; at++) {
    if (masked[at] === "\\") at++;
    else if (masked[at] === "[") depth++;
    else if (masked[at] === "]" && --depth === 0) break;
  }
  // In `![crest]` and `![crest][]` the text also names the address, so it cannot change alone.
  const namesTarget = at + 1 === end || masked.startsWith("][]", at);
  const valueSpan = namesTarget ? undefined : { start: start + 2, end: at };
  return { start, end: at + 1, nameEnd: start, value, valueSpan, quote: "[" };
}
