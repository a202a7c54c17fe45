import { rootOf } from "../../browser/dom/traversal.page.ts";
import type { Attributes, Change, Edit } from "./change.page.ts";
import { labelTextOf, textOf } from "./label-text.page.ts";
import { escapeText, openingTag } from "./markup.page.ts";

const LABELABLE = "input, select, textarea";

/** Ids that earlier proposals have taken, though they are not in the page. */
const proposedIds = new Set<string>();

/** Ties a field to the words that sighted people take for its label. */
export function fixLabel(field: Element): Change | undefined {
  const words = labelTextOf(field);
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

interface LabelAssociation {
  onField: Attributes;
  edit: Edit;
  markup: [before: string, after: string];
}

function tieToText(field: Element, text: Text): LabelAssociation | undefined {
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

function tieToElement(field: Element, element: Element): LabelAssociation {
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
