// Markdown is built as a tree and written by a library, so no string can turn into markup.

import type { BlockContent, Nodes, PhrasingContent, TableRow } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown } from "mdast-util-to-markdown";
import { pictureUrl } from "../../analysis/pictures.ts";
import { isWebUrl, oneLine, visible } from "../plain-text.ts";

export type Block = BlockContent;

/** Any string is safe here, whoever wrote it. `false` and `undefined` leave nothing. */
export type Inline = string | PhrasingContent | false | undefined | Inline[];

/**
 * What GitHub acts on even when it is escaped: mentions, references, addresses, emoji codes and
 * mathematics. Only in a code span does it leave them alone.
 */
const ACTIVE = /@|#\d|gh-\d|:\/\/|www\.|:[\w+-]+:|\$/i;

export function markdown(blocks: (Block | false | undefined)[]): string {
  return toMarkdown(
    { type: "root", children: blocks.filter((block) => !!block) },
    { bullet: "-", extensions: [gfmToMarkdown({ tablePipeAlign: false })] },
  );
}

/** The written blocks have at least this many characters. Writing them takes far longer than this count. */
export function leastLength(nodes: Nodes[]): number {
  return nodes.reduce((sum, node) => {
    if ("value" in node) return sum + node.value.length;
    if (!("children" in node)) return sum;
    // Each cell has a pipe and a space before it.
    return sum + leastLength(node.children) + (node.type === "tableCell" ? 2 : 0);
  }, 0);
}

export function heading(depth: 1 | 2 | 3 | 4, ...content: Inline[]): Block {
  return { type: "heading", depth, children: phrasing(content) };
}

export function paragraph(...content: Inline[]): Block {
  return { type: "paragraph", children: phrasing(content) };
}

export function list(items: Inline[], { ordered = false } = {}): Block {
  return {
    type: "list",
    ordered,
    spread: false,
    children: items
      .filter(Boolean)
      .map((item) => ({ type: "listItem", spread: false, children: [paragraph(item)] })),
  };
}

export function checklist(items: Inline[]): Block {
  return {
    type: "list",
    spread: false,
    children: items.map((item) => ({
      type: "listItem",
      checked: false,
      children: [paragraph(item)],
    })),
  };
}

export function table(header: string[], rows: Inline[][]): Block {
  return { type: "table", children: [header, ...rows].map(tableRow) };
}

export function codeBlock(source: string, language: string): Block {
  return { type: "code", lang: language, value: visible(source) };
}

export function code(source: string): Inline {
  const value = oneLine(source).trim();
  return value !== "" && { type: "inlineCode", value };
}

/** A rule's own words, in which backticks mark code. */
export function prose(text: string): Inline {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? code(part) : part));
}

export function strong(...content: Inline[]): Inline {
  return { type: "strong", children: phrasing(content) };
}

/** A link to a web address, which is also its text unless one is given. Other schemes stay text. */
export function link(url: string, label?: string): Inline {
  if (!isWebUrl(url)) return label ?? code(url);
  // The writer leaves an autolink's characters as they are, and a pipe would end a table cell.
  const safe = url.replace(/[|`<>\\]/g, encodeURIComponent);
  const children: PhrasingContent[] = label ? phrasing([label]) : [{ type: "text", value: safe }];
  return { type: "link", url: safe, children };
}

export function emailLink(address: string): Inline {
  const url = `mailto:${encodeURIComponent(address).replace("%40", "@")}`;
  return { type: "link", url, children: [{ type: "text", value: oneLine(address) }] };
}

export function joined(parts: Inline[], separator: string): Inline {
  return parts.filter(Boolean).map((part, index) => [index > 0 && separator, part]);
}

/** One of the report's own pictures. */
export function picture(name: string, alt: string): Inline {
  return { type: "image", url: pictureUrl(name), alt: oneLine(alt) };
}

function tableRow(cells: Inline[]): TableRow {
  return {
    type: "tableRow",
    children: cells.map((cell) => ({
      type: "tableCell",
      children: phrasing([cell]).map(withoutEscapedPipe),
    })),
  };
}

/** A table has no way to write a backslash before a pipe in code: the pipe would end the cell. */
function withoutEscapedPipe(node: PhrasingContent): PhrasingContent {
  if (node.type === "inlineCode") return { ...node, value: node.value.replaceAll("\\|", "\\ |") };
  return "children" in node ? { ...node, children: node.children.map(withoutEscapedPipe) } : node;
}

function phrasing(content: Inline[]): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  // Strings are joined first, so that two harmless halves cannot make a mention.
  let pending = "";
  const flush = (): void => {
    for (const node of textNodes(pending)) append(nodes, node);
    pending = "";
  };
  for (const part of flatten(content)) {
    if (typeof part === "string") {
      pending += part;
    } else {
      flush();
      append(nodes, part);
    }
  }
  flush();
  return nodes;
}

function flatten(content: Inline): (string | PhrasingContent)[] {
  if (Array.isArray(content)) return content.flatMap(flatten);
  return content ? [content] : [];
}

function textNodes(text: string): PhrasingContent[] {
  return oneLine(text)
    .split(/( )/)
    .filter(Boolean)
    .map((value) => ({ type: ACTIVE.test(value) ? "inlineCode" : "text", value }));
}

/** Neighbours of one kind are merged: two code spans back to back would be read as neither. */
function append(nodes: PhrasingContent[], node: PhrasingContent): void {
  const last = nodes.at(-1);
  if (last?.type === node.type && "value" in last && "value" in node) {
    nodes[nodes.length - 1] = { ...last, value: last.value + node.value };
  } else {
    nodes.push(node);
  }
}
