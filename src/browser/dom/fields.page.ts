import { describers } from "./name.page.ts";
import { closestRendered, isInside, renderedLineage } from "./traversal.page.ts";

type Input = HTMLInputElement;

export function formOf(control: Element): Element | undefined {
  return (control as Input).form ?? closestRendered(control, "form");
}

/** The field that a message stands beside: the only one, or the only group, in some ancestor of both. */
export function fieldBeside(message: Element, fields: Input[]): Input | undefined {
  for (const group of [...renderedLineage(message)].slice(1, 4)) {
    const inside = fields.filter((field) => isInside(field, [group]));
    if (group.matches("form") || new Set(inside.map((each) => each.name || each)).size > 1) break;
    if (inside[0]) return inside[0];
  }
  return fields.find((field) => field.nextElementSibling === message);
}

/** Whether a screen reader reads a text out with a field. */
export function isTied(message: Element, field: Input): boolean {
  const ties = [
    ...labelsFor(field),
    ...legendsOf(field),
    ...[field, ...groupsOf(field)].flatMap(describers),
  ];
  return isInside(message, ties) || ties.some((tie) => isInside(tie, [message]));
}

function groupsOf(field: Element): Element[] {
  return [...renderedLineage(field)].filter((each) =>
    each.matches("fieldset, [role=group], [role=radiogroup]"),
  );
}

export function legendsOf(field: Element): Element[] {
  return groupsOf(field).flatMap((group) => group.querySelector(":scope > legend") ?? []);
}

export function labelsFor(field: Element): HTMLLabelElement[] {
  return [...((field as Input).labels ?? [])];
}
