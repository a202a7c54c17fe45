import { finished } from "node:stream/promises";
import { SAXParser } from "parse5-sax-parser";
import type { PageSource } from "../validation/page-source.ts";

export interface StyleBlock {
  /** Where its CSS starts in the page. */
  offset: number;
  css: string;
}

/** In XML these are empty, but an HTML parser would take the rest of the page for their text. */
const EMPTY_TEXT_ELEMENT = /<(script|style|title|textarea|iframe)\b[^<>]*\/>/g;
const XML_MARKUP = /<!\[CDATA\[|\]\]>|&(gt|lt|amp|quot|apos);/g;
const ENTITIES: Record<string, string> = { gt: ">", lt: "<", amp: "&", quot: '"', apos: "'" };

/** The page's `<style>` elements that hold CSS. */
export async function styleBlocksOf({ source, isXml }: PageSource): Promise<StyleBlock[]> {
  if (!/<style/i.test(source.text)) return [];
  const html = isXml ? source.text.replace(EMPTY_TEXT_ELEMENT, blank) : source.text;
  const blocks: StyleBlock[] = [];
  const parser = new SAXParser({ sourceCodeLocationInfo: true });
  let offset: number | undefined;
  let svgDepth = 0;
  parser.on("startTag", ({ tagName, attrs, selfClosing, sourceCodeLocation }) => {
    if (tagName === "svg" && !selfClosing) svgDepth++;
    const type = attrs.find(({ name }) => name === "type")?.value || "text/css";
    const isCss = tagName === "style" && type.toLowerCase() === "text/css";
    if (isCss) offset = sourceCodeLocation?.endOffset;
  });
  parser.on("endTag", ({ tagName, sourceCodeLocation }) => {
    if (tagName === "svg" && svgDepth > 0) svgDepth--;
    if (tagName !== "style" || offset === undefined) return;
    const css = html.slice(offset, sourceCodeLocation?.startOffset);
    blocks.push({ offset, css: isXml || svgDepth > 0 ? withoutXmlMarkup(css) : css });
    offset = undefined;
  });
  await finished(parser.end(html), { readable: false });
  return blocks;
}

/** Padded, so that offsets still hold. */
function withoutXmlMarkup(css: string): string {
  return css.replace(XML_MARKUP, (markup, name) => (ENTITIES[name] ?? "").padEnd(markup.length));
}

function blank(text: string): string {
  return " ".repeat(text.length);
}
