import { parse } from "@babel/parser";
import type * as Babel from "@babel/types";
import type { Span } from "../text.ts";
import {
  type Attribute,
  attributeKey,
  COMPUTED,
  computedText,
  type SourceElement,
  type TextRun,
  tagOfComponent,
} from "./element.ts";
import { parseHtml } from "./html.ts";

const HTML_NAMES = new Map([
  ["className", "class"],
  ["htmlFor", "for"],
]);
const NOT_RENDERED = /^(on[A-Z:]|(key|ref|default[A-Z]\w+|suppress\w+)$)/;
const CONTENT = /^(children|dangerouslySetInnerHTML|innerHTML)$/;
/** Markup inside these lands where they stand. Any other call or variable may put it elsewhere. */
const IN_PLACE = new Set([
  "JSXFragment",
  "JSXExpressionContainer",
  "ConditionalExpression",
  "LogicalExpression",
  "ArrowFunctionExpression",
  "BlockStatement",
  "ReturnStatement",
]);

/** The JSX elements of a script, and the HTML in its template strings. */
export function parseScript(source: string, name: string): SourceElement[] {
  const { program } = parse(source, {
    sourceType: "unambiguous",
    errorRecovery: true,
    attachComment: false,
    // In a .ts file, `<T>value` is a cast.
    plugins: ["typescript", "decorators-legacy", ...(/\.m?ts$/.test(name) ? [] : ["jsx" as const])],
  });
  const elements: SourceElement[] = [];
  const visit = (node: Babel.Node, parent?: SourceElement): SourceElement | undefined => {
    if (node.type === "JSXElement") return visitElement(node, parent);
    if (node.type === "TemplateLiteral") elements.push(...inTemplateString(node, source));
    const around = IN_PLACE.has(node.type) || isMapCall(node) ? parent : undefined;
    for (const key in node) {
      const value: unknown = node[key as keyof Babel.Node];
      for (const child of Array.isArray(value) ? value : [value])
        if (isNode(child)) visit(child, around);
    }
    return undefined;
  };
  const visitElement = (node: Babel.JSXElement, parent?: SourceElement): SourceElement => {
    const element = elementOf(node.openingElement, source, parent);
    elements.push(element);
    visit(node.openingElement);
    for (const child of node.children) {
      const inner = visit(child, element.tag ? element : undefined);
      element.children.push(inner ?? textOf(child));
    }
    return element;
  };
  visit(program);
  return elements;
}

function isNode(value: unknown): value is Babel.Node {
  return typeof value === "object" && value !== null && "type" in value;
}

function isMapCall(node: Babel.Node): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  return node.callee.property.type === "Identifier" && node.callee.property.name === "map";
}

function spanOf({ start, end }: Babel.Node, inset = 0): Span {
  return { start: (start ?? 0) + inset, end: (end ?? 0) - inset };
}

function elementOf(
  opening: Babel.JSXOpeningElement,
  source: string,
  parent?: SourceElement,
): SourceElement {
  const { start, end: nameEnd } = spanOf(opening.name);
  const name = source.slice(start, nameEnd);
  const isComponent = !/^[a-z][\w-]*$/.test(name);
  const element: SourceElement = {
    tag: isComponent ? tagOfComponent(name) : name.toLowerCase(),
    start: spanOf(opening).start,
    nameEnd,
    syntax: "jsx",
    isComponent,
    attributes: new Map(),
    others: isComponent ? "computed" : "none",
    parent,
    children: [],
  };
  for (const attribute of opening.attributes) {
    if (attribute.type === "JSXSpreadAttribute") {
      element.others = "computed";
      continue;
    }
    const written = source.slice(spanOf(attribute).start, spanOf(attribute.name).end);
    if (CONTENT.test(written)) element.children.push(computedText(start));
    else if (!NOT_RENDERED.test(written)) {
      const key = attributeKey(HTML_NAMES.get(written) ?? written);
      element.attributes.set(key, attributeOf(attribute, key, source));
    }
  }
  return element;
}

function attributeOf(node: Babel.JSXAttribute, key: string, source: string): Attribute {
  const place = { ...spanOf(node), nameEnd: spanOf(node.name).end };
  const { value } = node;
  const isText = /^(aria|data)-/.test(key);
  if (!value) return { ...place, value: isText ? "true" : "", quote: "" };
  if (value.type === "StringLiteral") {
    const quote = source[spanOf(value).start] === "'" ? "'" : '"';
    return { ...place, value: value.value, valueSpan: spanOf(value, 1), quote };
  }
  const inner = value.type === "JSXExpressionContainer" ? value.expression : value;
  const valueSpan = spanOf(value, 1);
  const text = inner.type === "BooleanLiteral" && isText ? String(inner.value) : literalOf(inner);
  return {
    ...place,
    value: text,
    valueSpan,
    quote: "{",
    code: text.includes(COMPUTED) ? source.slice(valueSpan.start, valueSpan.end) : undefined,
    styles: key === "style" && inner.type === "ObjectExpression" ? stylesOf(inner) : undefined,
  };
}

function literalOf(node: Babel.Node): string {
  if (node.type === "StringLiteral" || node.type === "NumericLiteral") return String(node.value);
  if (node.type === "JSXEmptyExpression") return "";
  if (node.type !== "TemplateLiteral") return COMPUTED;
  return node.quasis.map(({ value }) => value.cooked).join(COMPUTED);
}

function stylesOf({ properties }: Babel.ObjectExpression): Map<string, Span> {
  const styles = new Map<string, Span>();
  for (const property of properties) {
    // A later spread may replace any of them.
    if (property.type !== "ObjectProperty" || property.computed) styles.clear();
    else if (property.key.type === "Identifier" && property.value.type === "StringLiteral") {
      const name = property.key.name.replace(/[A-Z]/g, "-$&").toLowerCase();
      styles.set(name, spanOf(property.value, 1));
    }
  }
  return styles;
}

function textOf(node: Babel.Node): TextRun {
  if (node.type === "JSXText") return { ...spanOf(node), text: node.value };
  const { start } = spanOf(node);
  // With no extent, since it is not text that a tag could be put around.
  const text = node.type === "JSXExpressionContainer" ? literalOf(node.expression) : COMPUTED;
  return { start, end: start, text };
}

function inTemplateString(node: Babel.TemplateLiteral, source: string): SourceElement[] {
  if (!node.quasis.some(({ value }) => /<[a-z]/.test(value.raw))) return [];
  const { start, end } = spanOf(node);
  let masked = "";
  for (const quasi of node.quasis) {
    const span = spanOf(quasi);
    masked = masked.padEnd(span.start - start, COMPUTED) + source.slice(span.start, span.end);
  }
  const elements = parseHtml(source.slice(start, end), { masked, syntax: "string" });
  for (const element of elements) element.start += start;
  return elements;
}
