import { allRoots, type Root, rootOf } from "../../browser/dom/traversal.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";
import type { DuplicateId } from "../../rules/rulings/duplicate-ids.ts";

const REFERRING = [
  "for",
  "headers",
  ...["labelledby", "describedby", "errormessage", "details"].map((name) => `aria-${name}`),
  ...["controls", "owns", "activedescendant", "flowto"].map((name) => `aria-${name}`),
];
/** Of the elements with one id, and of the references to it. */
const MOST = 50;

/** The first element with each id that is used twice. */
export function findDuplicateIds(): Element[] {
  return [...allRoots()].flatMap((root) =>
    [...Map.groupBy(root.querySelectorAll("[id]:not([id=''])"), idOf).values()].flatMap(
      ([first, second]) => (first && second ? first : []),
    ),
  );
}

export function describeDuplicateId(element: Element): DuplicateId {
  const [id, root] = [idOf(element), rootOf(element)];
  const twins = withAttribute(root, "id", "=", id);
  return {
    id,
    isFirst: twins[0] === element,
    texts: twins.map(textOf),
    references: REFERRING.flatMap((attribute) =>
      withAttribute(root, attribute, "~=", id)
        .filter(isRendered)
        .map((referrer) => ({ attribute, nearest: nearestTo(referrer, twins) })),
    ),
  };
}

/** The positions of those in the smallest container that holds the referrer and any of them. */
function nearestTo(referrer: Element, twins: Element[]): number[] {
  for (let around: Element | null = referrer; around; around = around.parentElement) {
    const inside = twins.flatMap((twin, index) => (around?.contains(twin) ? index : []));
    if (inside.length > 0) return inside;
  }
  return [...twins.keys()];
}

function withAttribute(root: Root, name: string, match: string, value: string): Element[] {
  return [...root.querySelectorAll(`[${name}${match}"${CSS.escape(value)}"]`)].slice(0, MOST);
}

function textOf(element: Element): string {
  const text = element.ariaLabel ?? element.getAttribute("alt") ?? element.textContent;
  return text.slice(0, 1000).replace(/\s+/g, " ").trim();
}

/** A form's `id` property may be one of its fields. */
function idOf(element: Element): string {
  return element.getAttribute("id") ?? "";
}
