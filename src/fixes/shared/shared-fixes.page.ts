import { queryDeep, rootOf } from "../../browser/dom/traversal.page.ts";

const styled = new Map<HTMLElement, string>();

/** Whether some element has this attribute, and the ids in it exist. */
export function hasWorkingReference(tag: string, name: string, value: string): boolean {
  return withTag(tag).some(
    (element) =>
      element.getAttribute(name) === value &&
      value
        .trim()
        .split(/\s+/)
        .every((id) => rootOf(element).getElementById(id)),
  );
}

/** Whether a `style` attribute gives some element this colour. */
export function hasOwnColour(tag: string, property: string, colour: string): boolean {
  return withOwnColour(tag, property, colour).length > 0;
}

export function recolour(
  changes: { tag: string; property: string; old: string; value: string }[],
): void {
  // All are found first, since one's new colour may be another's old one.
  const found = changes.map(({ tag, property, old }) => withOwnColour(tag, property, old));
  for (const [index, { property, value }] of changes.entries()) {
    for (const element of found[index] ?? []) {
      if (!styled.has(element)) styled.set(element, element.style.cssText);
      element.style.setProperty(property, value, element.style.getPropertyPriority(property));
    }
  }
}

export function restoreColours(): void {
  for (const [element, css] of styled) element.style.cssText = css;
  styled.clear();
}

function withOwnColour(tag: string, property: string, colour: string): HTMLElement[] {
  const { style } = document.createElement("span");
  style.color = colour;
  return withTag(tag).filter(
    (element): element is HTMLElement =>
      element instanceof HTMLElement &&
      element.style.getPropertyValue(property) !== "" &&
      getComputedStyle(element).getPropertyValue(property) === style.color,
  );
}

function withTag(tag: string): Element[] {
  return queryDeep(CSS.escape(tag));
}
