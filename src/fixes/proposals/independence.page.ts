import { renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import type { Change } from "./change.page.ts";

const REFERENCE =
  /^(for|aria-(labelledby|describedby|controls|owns|activedescendant|errormessage|details|flowto))$/;

/** Whether one change could hide what the other does, so that they must be tried apart. */
export function interfere(a: Change, b: Change): boolean {
  if (a.reach === "page" && b.reach === "page") return true;
  const meet =
    a.reach === "self" || b.reach === "self"
      ? (one: Element, other: Element): boolean => one === other
      : (one: Element, other: Element): boolean => holds(one, other) || holds(other, one);
  const others = involvedIn(b);
  return involvedIn(a).some((one) => others.some((other) => meet(one, other)));
}

/** The elements that it edits, and those that they refer to, before or after. */
export function involvedIn({ edits }: Change): Element[] {
  return edits.flatMap((edit) => {
    const { element } = edit;
    // A label round some text does nothing to the text's siblings.
    if (edit.kind === "label") return [];
    const written = edit.kind === "attributes" ? Object.entries(edit.attributes) : [];
    const ids = [...[...element.attributes].map(({ name, value }) => [name, value]), ...written]
      .filter(([name]) => REFERENCE.test(name ?? ""))
      .flatMap(([, value]) => value?.split(/\s+/) ?? []);
    return [element, ...ids.flatMap((id) => rootOf(element).getElementById(id) ?? [])];
  });
}

function holds(outer: Element, inner: Element): boolean {
  return [...renderedLineage(inner)].includes(outer);
}
