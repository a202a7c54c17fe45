import type { Choice } from "../filters/choices.ts";
import {
  FILTER_NAMES,
  type FilterName,
  type Filters,
  isWithin,
  withValue,
} from "../filters/filters.ts";
import type { View } from "../view.ts";
import { byId } from "./dom.ts";

export interface Chosen extends Choice {
  /** False for a value that an address names and this report does not have. */
  isKnown: boolean;
}

/** Makes the form show these filters. */
export function setControls(filters: Filters): void {
  const search = byId<HTMLInputElement>("filter-q");
  const words = filters.q?.join(" ") ?? "";
  // Someone who is typing keeps the space at the end.
  if (search.value.trim() !== words) search.value = words;
  for (const box of checkboxes()) {
    box.checked = filters[box.name as FilterName]?.includes(box.value) ?? false;
  }
}

/** The filters after a change to one control. The address may hold values that have no control. */
export function afterChange(filters: Filters, control: HTMLInputElement): Filters {
  const name = control.name as FilterName;
  if (name === "q") return withValue({ ...filters, q: [] }, name, control.value);
  return withValue(filters, name, control.value, control.checked);
}

/** Every value of a view's filters, in the words of its control. */
export function chosenIn({ filters, scan }: View): Chosen[] {
  const boxes = checkboxes();
  return FILTER_NAMES.flatMap((name) =>
    (filters[name] ?? []).map((value) => {
      const box = boxes.find((each) => each.name === name && each.value === value);
      const isSection = name === "site" && scan.pages.some(({ url }) => isWithin(url, value));
      const text = box?.parentElement?.textContent ?? value;
      return { name, value, text, isKnown: name === "q" || isSection || box !== undefined };
    }),
  );
}

/** Hides the choices of a long list that lack what was typed above it, and counts the rest. */
export function narrowChoices(field: HTMLInputElement): number {
  const wanted = field.value.trim().toLowerCase();
  const choices = [...(field.closest("fieldset")?.querySelectorAll<HTMLElement>(".choice") ?? [])];
  for (const choice of choices) choice.hidden = !choice.textContent.toLowerCase().includes(wanted);
  return choices.filter(({ hidden }) => !hidden).length;
}

function checkboxes(): HTMLInputElement[] {
  return [...byId("filters").querySelectorAll<HTMLInputElement>("[type=checkbox]")];
}
