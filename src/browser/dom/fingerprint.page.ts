import { readColour } from "./css-colour.page.ts";
import { shortDigest } from "./digest.ts";
import { lineage, renderedChildren, renderedLineage } from "./traversal.page.ts";
import { isVisible } from "./visible.page.ts";

const MOST_PARTS = 20;

/** The same for an element with the same markup and size, in the same place on another page. */
export function fingerprintOf(element: Element): string {
  const place = [...lineage(element)].map((each) => [
    tagOf(each),
    each.matches(":first-child"),
    each.matches(":last-child"),
  ]);
  const parts = [...element.querySelectorAll("*")].slice(0, MOST_PARTS).map(tagOf);
  const { width, height } = element.getBoundingClientRect();
  return shortDigest([place, parts, element.textContent.slice(0, 200), width, height].join());
}

/** Its name, with all its attributes. */
export function tagOf({ localName, attributes }: Element): string {
  return [localName, ...[...attributes].map(({ name, value }) => `${name}=${value}`)].join(" ");
}

/** Whether other content may show behind it, as when a header with no background lies over a photo. */
export function liesOverContent(element: Element): boolean {
  for (const each of renderedLineage(element)) {
    const { backgroundColor, position, zIndex } = getComputedStyle(each);
    if (readColour(backgroundColor).alpha === 1) return false;
    if (/absolute|fixed|sticky/.test(position) || zIndex !== "auto") return true;
  }
  return false;
}

/** Whether the rest of the page may show behind some text of these elements. */
export function hasTextOverContent(elements: Element[]): boolean {
  const hasText = (each: Element): boolean =>
    each.matches("input, textarea, select") || ownTextOf(each).trim() !== "";
  return elements.some((each) => hasText(each) && isVisible(each) && liesOverContent(each));
}

export function ownTextOf(element: Element): string {
  return renderedChildren(element)
    .map((node) => (node instanceof Text ? node.data : ""))
    .join("");
}
