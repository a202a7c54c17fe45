import { isVisible, leadingText, rootOf } from "../../browser/dom/tree.ts";
import type { Attributes, Change, Edit } from "./change.ts";
import { escapeText, openingTag } from "./markup.ts";

const LABELABLE = "input, select, textarea";
const FIELD = `input:not([type=hidden]), select, textarea, [role=textbox], [role=combobox]`;
const NOT_A_LABEL = `${FIELD}, button, a[href], h1, h2, h3, h4, h5, h6, legend`;
const MAX_LABEL_LENGTH = 80;
const MAX_WRAPPERS = 3;

type Side = "previousSibling" | "nextSibling";

/** Ids that earlier proposals have taken, though they are not in the page. */
const proposedIds = new Set<string>();

/** Ties a field to the words that sighted people take for its label. */
export function fixLabel(field: Element): Change | undefined {
  const isTickBox = field.matches("[type=checkbox], [type=radio], [role=checkbox], [role=radio]");
  const words = isTickBox
    ? (wordsBeside(field, "nextSibling") ?? wordsBeside(field, "previousSibling"))
    : wordsBeside(field, "previousSibling");
  if (!words) return undefined;
  const tie = words instanceof Text ? tieToText(field, words) : tieToElement(field, words);
  if (!tie) return undefined;

  const [labelBefore, labelAfter] = tie.markup;
  const labelFirst = words.compareDocumentPosition(field) & Node.DOCUMENT_POSITION_FOLLOWING;
  const lines = (label: string, tag: string): string =>
    (labelFirst ? [label, tag] : [tag, label]).join("\n");
  return {
    edits: [{ kind: "attributes", element: field, attributes: tie.onField }, tie.edit],
    reach: "nearby",
    summary: `Tie the field to the text beside it, “${textOf(words)}”.`,
    language: "html",
    before: lines(labelBefore, openingTag(field)),
    after: lines(labelAfter, openingTag(field, tie.onField)),
  };
}

interface Tie {
  onField: Attributes;
  edit: Edit;
  markup: [before: string, after: string];
}

function tieToText(field: Element, text: Text): Tie | undefined {
  if (!field.matches(LABELABLE) || !text.parentElement) return undefined;
  const fieldId = idFor(field, field.getAttribute("name") ?? textOf(text));
  const words = escapeText(textOf(text));
  const label = document.createElement("label");
  return {
    onField: { id: fieldId },
    edit: { kind: "label", element: text.parentElement, text, fieldId },
    markup: [words, `${openingTag(label, { for: fieldId })}${words}</label>`],
  };
}

function tieToElement(field: Element, element: Element): Tie {
  const takesFor = element.matches("label") && field.matches(LABELABLE);
  const id = takesFor
    ? idFor(field, element.getAttribute("for") ?? field.getAttribute("name") ?? textOf(element))
    : idFor(element, `${textOf(element)} label`);
  const attributes: Attributes = takesFor ? { for: id } : { id };
  const rest = `${escapeText(textOf(element))}</${element.localName}>`;
  return {
    onField: takesFor ? { id } : { "aria-labelledby": id },
    edit: { kind: "attributes", element, attributes },
    markup: [openingTag(element) + rest, openingTag(element, attributes) + rest],
  };
}

/** Looks outwards, through wrappers that hold no other field, such as a table's cell. */
function wordsBeside(field: Element, side: Side): Element | Text | undefined {
  let from = field;
  for (let wrappers = 0; wrappers <= MAX_WRAPPERS; wrappers++) {
    const neighbour = neighbourOf(from, side);
    if (neighbour) return asLabel(neighbour);
    const parent = from.parentElement;
    if (!parent || parent.matches("form, fieldset, main, body, tr, li")) return undefined;
    if (parent.querySelectorAll(FIELD).length > 1) return undefined;
    from = parent;
  }
  return undefined;
}

function neighbourOf(from: Element, side: Side): Element | Text | undefined {
  for (let node = from[side]; node; node = node[side]) {
    if (node instanceof Text && hasWords(node)) return node;
    if (!(node instanceof Element) || !isVisible(node)) continue;
    if (hasWords(node) || node.matches(FIELD) || node.querySelector(FIELD)) return node;
  }
  return undefined;
}

function asLabel(node: Element | Text): Element | Text | undefined {
  if (textOf(node).length > MAX_LABEL_LENGTH) return undefined;
  if (node instanceof Text) return node;
  const label = node.closest("label") ?? node.querySelector("label");
  if (label) return label.control ? undefined : label;
  const isSentence = /[.!]$/.test(textOf(node)) && textOf(node).split(" ").length > 3;
  return isSentence || node.matches(NOT_A_LABEL) || node.querySelector(NOT_A_LABEL)
    ? undefined
    : node;
}

function hasWords(node: Element | Text): boolean {
  return /\p{L}/u.test(textOf(node));
}

function textOf(node: Element | Text): string {
  if (node instanceof Element) return leadingText(node, MAX_LABEL_LENGTH * 2);
  return node.data.replace(/\s+/g, " ").trim();
}

/** The element's id if that leads to it, and otherwise a new one. */
function idFor(element: Element, suggestion: string): string {
  const root = rootOf(element);
  const own = element.getAttribute("id") ?? "";
  if (root.getElementById(own) === element && !/\s/.test(own)) return own;
  const stem =
    suggestion
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.slice(0, 5)
      .join("-") ?? "field";
  let id = stem;
  for (let n = 2; root.getElementById(id) || proposedIds.has(id); n++) id = `${stem}-${n}`;
  proposedIds.add(id);
  return id;
}
