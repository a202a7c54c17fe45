import { adopt } from "../../browser/dom/adopted-sheets.page.ts";
import { allRoots, queryDeep, rootOf } from "../../browser/dom/traversal.page.ts";

const styled = new Map<HTMLElement, string>();
let removeSheet: (() => void) | undefined;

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

/** Whether any of these selectors has an element here, at rest or with focus. */
export function hasAny(selectors: string[]): boolean {
  const atRest = (selector: string): string =>
    selector.replace(/:focus-visible/g, ":is(*)").replace(/::placeholder/g, "");
  return selectors.some((selector) => queryDeep(atRest(selector)).length > 0);
}

export function addSheet(css: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  removeSheet = css ? adopt(sheet, [...allRoots()]) : undefined;
}

export function restoreStyles(): void {
  removeSheet?.();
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
