import { readColour } from "./css-colour.page.ts";
import { shortDigest } from "./digest.ts";
import { lineage, renderedLineage } from "./traversal.page.ts";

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
