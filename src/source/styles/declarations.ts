import type { AtRule, Container, Declaration, Node, Rule } from "postcss";
import { debugError } from "../../model/debug-log.ts";
import { readUtility, type Utility } from "../../model/utility-class.ts";
import { isStylesheet } from "../languages.ts";
import { isComputed } from "../markup/element.ts";
import { maskExpressions } from "../markup/expressions.ts";
import type { SourceText, Span } from "../text.ts";

const STYLE_ELEMENT = /<!--[\s\S]*?(?:-->|$)|(<style\b[^>]*>)([\s\S]*?)(?:<\/style|$)/gi;
/** Sass and Less: variables, interpolation, modules, and the functions that the browser lacks. */
const PREPROCESSED =
  /[$@]|#\{|\w\.[\w-]+\(|\b(darken|lighten|mix|(de)?saturate|transparentize|fade\w*|tint|shade|(adjust|scale|change)-\w+|map-get)\(/;
const MAX_SELECTORS = 200;

/** A declaration as its source has it. */
export interface SourceDeclaration {
  start: number;
  property: string;
  /** Without `!important`. */
  value: string;
  valueSpan: Span;
  isImportant: boolean;
  /** The build works out its value. */
  isComputed: boolean;
  /** With nesting resolved. */
  selectors: string[];
  /** The `@media` rules around it, outermost first. */
  conditions: string[];
  /** It lies in a mixin or a loop, or its selector is computed, so it may write several rules. */
  isShared: boolean;
  /** It lies in an `@include`, which may put a condition around it. */
  isIncluded: boolean;
  rule?: Span & { selector: string };
  /** The rule around all nested ones. */
  outerRule?: Span;
  /** If it is one class of an `@apply`, which is then its value. */
  applies?: Utility;
}

const APPLIED_PROPERTIES: Partial<Record<Utility["kind"], string>> = {
  text: "color",
  bg: "background-color",
  border: "border-color",
  opacity: "opacity",
};

/** The declarations of a stylesheet, or of a page's or a component's `<style>` elements. */
export async function declarationsOf(source: SourceText): Promise<SourceDeclaration[]> {
  const { text, file } = source;
  if (file.language === "sass") return [];
  const sheets = isStylesheet(file.language)
    ? [{ css: text, offset: 0, isScss: file.language === "scss" }]
    : [...text.matchAll(STYLE_ELEMENT)].flatMap(({ 1: tag, 2: css = "", index }) =>
        tag
          ? {
              css: withoutTemplate(css, source),
              offset: index + tag.length,
              isScss: /\blang=/.test(tag),
            }
          : [],
      );
  const found: SourceDeclaration[] = [];
  for (const { css, offset, isScss } of sheets) {
    try {
      const { parse } = isScss
        ? (await import("postcss-scss")).default
        : (await import("postcss")).default;
      // Or the parser would read whichever file a comment names as the source map.
      parse(css, { map: false }).walk((node) => {
        if (node.type === "decl") found.push(describe(node, css, offset));
        if (node.type === "atrule" && node.name === "apply")
          found.push(...appliedBy(node, css, offset));
      });
    } catch (error) {
      debugError(`the CSS of ${file.name} could not be parsed`, error);
    }
  }
  return found;
}

function withoutTemplate(css: string, { file }: SourceText): string {
  return /\{\{|\{%|<[%?]/.test(css) && file.language !== "jsx"
    ? maskExpressions(css, "template")
    : css;
}

function describe(node: Declaration, css: string, offset: number): SourceDeclaration {
  const start = node.source?.start?.offset ?? 0;
  const value = node.value.trim();
  const afterName = start + node.prop.length + (node.raws.between?.length ?? 1);
  const valueStart =
    afterName + (/^\s*/.exec(css.slice(afterName, afterName + 200))?.[0].length ?? 0);
  return {
    start: offset + start,
    property: node.prop,
    value,
    valueSpan: { start: offset + valueStart, end: offset + valueStart + value.length },
    isImportant: Boolean(node.important),
    isComputed: PREPROCESSED.test(value) || isComputed(value) || value.includes("v-bind("),
    ...surroundingsOf(node, offset),
  };
}

/** Tailwind makes a declaration of each class. Those for a colour or the opacity, in either mode, matter here. */
function appliedBy(node: AtRule, css: string, offset: number): SourceDeclaration[] {
  const from = node.source?.start?.offset ?? 0;
  const words = css.slice(from, node.source?.end?.offset).matchAll(/[^\s;}]+/g);
  return [...words].flatMap(({ 0: value, index }) => {
    const applies = readUtility(value);
    const property =
      applies && /^(dark:)?$/.test(applies.variants) && APPLIED_PROPERTIES[applies.kind];
    if (!property) return [];
    const start = offset + from + index;
    const valueSpan = { start, end: start + value.length };
    return {
      start,
      property,
      value,
      valueSpan,
      isImportant: false,
      isComputed: true,
      applies,
      ...surroundingsOf(node, offset),
    };
  });
}

type Surroundings = "selectors" | "conditions" | "isShared" | "isIncluded" | "rule" | "outerRule";

function surroundingsOf(node: Node, offset: number): Pick<SourceDeclaration, Surroundings> {
  const around = ancestorsOf(node);
  const rules = around.filter((each): each is Rule => each.type === "rule");
  const atRules = around.filter((each): each is AtRule => each.type === "atrule");
  const selectors = rules.reduce(nest, []);
  const { parent } = node;
  return {
    selectors,
    conditions: atRules
      .filter(({ name }) => name === "media")
      .map(({ params }) => `@media ${params}`),
    isShared:
      atRules.some(({ name }) => /^(mixin|each|for|while|function)$/.test(name)) ||
      selectors.some((selector) => /#\{|^%/.test(selector)),
    isIncluded: atRules.some(({ name }) => name === "include"),
    rule: parent?.type === "rule" ? ruleOf(parent as Rule, offset) : undefined,
    outerRule: rules[0] && ruleOf(rules[0], offset),
  };
}

function ruleOf({ source, selector }: Rule, offset: number): SourceDeclaration["rule"] {
  return {
    start: offset + (source?.start?.offset ?? 0),
    end: offset + (source?.end?.offset ?? 0),
    selector,
  };
}

function ancestorsOf({ parent }: Node): Container[] {
  return parent ? [...ancestorsOf(parent), parent as Container] : [];
}

function nest(outer: string[], { selectors }: Rule): string[] {
  if (outer.length === 0) return selectors;
  const within = (parent: string, own: string): string =>
    own.includes("&") ? own.replaceAll("&", () => parent) : `${parent} ${own}`;
  return outer
    .flatMap((parent) => selectors.map((own) => within(parent, own)))
    .slice(0, MAX_SELECTORS);
}
