// Everything in this folder runs inside the scanned page.
import type { Fix } from "../../model/evidence.ts";
import { openingTag } from "./markup.page.ts";

/** New values by name. Null removes the attribute. */
export type Attributes = Record<string, string | null>;

export type Edit =
  | { kind: "attributes"; element: Element; attributes: Attributes }
  | { kind: "style"; element: HTMLElement; property: string; value: string }
  /** Adds a stylesheet to the element's document or shadow root. */
  | { kind: "sheet"; element: Element; css: string }
  /** Puts one of the element's text nodes in a label for the field with this id. */
  | { kind: "label"; element: Element; text: Text; fieldId: string };

export type Wording = Omit<Fix, "verified" | "author">;

/** A fix that has not been applied yet. */
export interface Change extends Wording {
  edits: Edit[];
  /**
   * Whose findings it can change. `self`: the edited element's alone. `nearby`: also those of what
   * it holds, lies in or names. `page`: any, as a new landmark or heading can.
   */
  reach: "self" | "nearby" | "page";
}

/** These give the page its outline, so they bear on elements far away. */
const STRUCTURAL = new Set(["role", "aria-hidden", "aria-level", "aria-modal", "aria-owns"]);
const NAMING = new Set(["aria-label", "aria-labelledby"]);
const CONTROL_OR_IMAGE =
  "a, area, button, input, select, textarea, img, svg, [role=img], [role=button], [role=link]";

export function changeAttributes(
  element: Element,
  attributes: Attributes,
  summary: string,
): Change {
  // Landmarks, tables and the like must each have a name that no other has.
  const isFarReaching = (name: string): boolean =>
    STRUCTURAL.has(name) || (NAMING.has(name) && !element.matches(CONTROL_OR_IMAGE));
  return {
    edits: [{ kind: "attributes", element, attributes }],
    reach: Object.keys(attributes).some(isFarReaching) ? "page" : "nearby",
    summary,
    language: "html",
    before: openingTag(element, currentAttributes(element, attributes)),
    after: openingTag(element, attributes),
  };
}

function currentAttributes(element: Element, attributes: Attributes): Attributes {
  return Object.fromEntries(
    Object.keys(attributes).map((name) => [name, element.getAttribute(name)]),
  );
}
