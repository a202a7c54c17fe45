import { debugError } from "../../model/debug-log.ts";
import { isStylesheet } from "../languages.ts";
import type { SourceText } from "../text.ts";
import type { SourceElement } from "./element.ts";
import { maskExpressions, withoutFrontMatter } from "./expressions.ts";
import { parseHtml } from "./html.ts";

/** A bundler's output has lines longer than this on average. */
const MINIFIED_LINE = 500;

/** A file's elements. One that cannot be parsed has none. Each parser loads when it is first needed. */
export async function elementsOf(source: SourceText): Promise<SourceElement[]> {
  try {
    return await parse(source);
  } catch (error) {
    debugError(`${source.file.name} could not be parsed`, error);
    return [];
  }
}

async function parse({ file: { language, name }, text }: SourceText): Promise<SourceElement[]> {
  if (isStylesheet(language)) return [];
  if (language === "jsx" || language === "typescript") {
    if (text.length > MINIFIED_LINE * (text.split("\n").length + 1)) return [];
    return (await import("./jsx.ts")).parseScript(text, name);
  }
  const body = withoutFrontMatter(text);
  if (language === "markdown" || language === "mdx")
    return (await import("./markdown.ts")).parseMarkdown(body, language === "mdx");
  const hasComponents = language === "vue" || language === "svelte" || language === "astro";
  const elements = parseHtml(body, { masked: maskExpressions(body, language), hasComponents });
  // Vue gives a component's outermost element the attributes that its user wrote.
  for (const child of language === "vue" ? outermostOf(elements) : [])
    if ("tag" in child && child.others === "none") child.others = "added";
  return elements;
}

function outermostOf(elements: SourceElement[]): SourceElement["children"] {
  return elements.find(({ tag, isComponent }) => !tag && !isComponent)?.children ?? [];
}
