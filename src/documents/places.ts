import type { Place } from "../model/scan-result.ts";
import type { PdfDocument } from "./layout/document.ts";
import { type TagNode, textOf } from "./layout/tag-tree.ts";
import type { Producer } from "./producer.ts";
import type { Spot } from "./spot.ts";

// Locators are part of IDs, so a change to them needs a new ID_VERSION.
const NAME_LENGTH = 60;
const SNIPPET_LENGTH = 200;

/**
 * Describes a spot as a report does an element. Its locator goes by its words, or by those before
 * it, and never by its page: a new paragraph moves everything after it.
 */
export function placeOf(spot: Spot, pdf: PdfDocument, producer: Producer): Place {
  const { kind, name, variant, node, page } = spot;
  const before = !name && node ? textBefore(node, pdf) : "";
  const words = name ? ` “${cut(name, NAME_LENGTH)}”` : before && ` after “${before}”`;
  return {
    locator: `${kind}${words}`,
    // Files that fail alike from one producer are one pattern, and so one cause.
    patternLocator: [`PDF from ${producer.name}`, kind, variant].filter(Boolean).join(" > "),
    path: ["pdf", ...lineageOf(node).map(({ role }) => role)].join(">"),
    xpath: lineageOf(node).map(stepOf).join("") || "/",
    html: node ? snippetOf(node) : cut(name || pdf.title, SNIPPET_LENGTH),
    component:
      kind === "Document" ? `PDF from ${producer.name}` : `${kind} in a PDF from ${producer.name}`,
    ...(page && { pageNumber: page }),
  };
}

function textBefore({ start }: TagNode, { tagged }: PdfDocument): string {
  const before = tagged.findLast(({ run }, index) => index < start && run)?.node;
  const text = textOf(tagged.slice(before?.start ?? start, start).flatMap(({ run }) => run ?? []));
  return (text.length > NAME_LENGTH ? `…${text.slice(1 - NAME_LENGTH)}` : text).toWellFormed();
}

function lineageOf(node: TagNode | undefined): TagNode[] {
  return node ? [...lineageOf(node.parent), node] : [];
}

/** As in XPath, so that a person can find it in a viewer's tree of tags. */
function stepOf(node: TagNode): string {
  const alike = node.parent?.children.filter(({ tag }) => tag.type === node.tag.type) ?? [];
  return `/${cut(node.tag.type, NAME_LENGTH)}${alike.length > 1 ? `[${alike.indexOf(node) + 1}]` : ""}`;
}

function snippetOf({ tag, text }: TagNode): string {
  const type = cut(tag.type, NAME_LENGTH);
  const alt = tag.alt === undefined ? "" : ` alt=${JSON.stringify(cut(tag.alt, SNIPPET_LENGTH))}`;
  return `<${type}${alt}>${cut(text, SNIPPET_LENGTH)}</${type}>`;
}

function cut(text: string, length: number): string {
  return (text.length > length ? `${text.slice(0, length - 1)}…` : text).toWellFormed();
}
