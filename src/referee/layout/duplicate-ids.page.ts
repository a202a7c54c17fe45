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

interface Reference {
  attribute: string;
  id: string;
  referrer: Element;
}

/** The ids of the document, and the references to them. It is valid until the page changes. */
export class Ids {
  private readonly roots = new Map<Root, ReturnType<typeof indexOf>>();

  /** The first element with each id that is used twice. */
  findDuplicates(): Element[] {
    return [...allRoots()].flatMap((root) =>
      [...this.in(root).elements.values()].flatMap(([first, second]) =>
        first && second ? first : [],
      ),
    );
  }

  describe(element: Element): DuplicateId {
    const id = idOf(element);
    const { elements, references } = this.in(rootOf(element));
    const twins = elements.get(id)?.slice(0, MOST) ?? [];
    return {
      id,
      isFirst: twins[0] === element,
      texts: twins.map(textOf),
      references: (references.get(id) ?? [])
        .filter(({ referrer }) => isRendered(referrer))
        .slice(0, MOST)
        .map(({ attribute, referrer }) => ({ attribute, nearest: nearestTo(referrer, twins) })),
    };
  }

  private in(root: Root): ReturnType<typeof indexOf> {
    const index = this.roots.get(root) ?? indexOf(root);
    this.roots.set(root, index);
    return index;
  }
}

function indexOf(root: Root): {
  elements: Map<string, Element[]>;
  references: Map<string, Reference[]>;
} {
  const references = REFERRING.flatMap((attribute) =>
    [...root.querySelectorAll(`[${attribute}]`)].flatMap((referrer) => {
      const value = referrer.getAttribute(attribute) ?? "";
      const ids = attribute === "for" ? [value] : value.split(/\s+/);
      return ids.map((id) => ({ attribute, id, referrer }));
    }),
  );
  return {
    elements: Map.groupBy(root.querySelectorAll("[id]:not([id=''])"), idOf),
    references: Map.groupBy(references, ({ id }) => id),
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

function textOf(element: Element): string {
  const text = element.ariaLabel ?? element.getAttribute("alt") ?? element.textContent;
  return text.slice(0, 1000).replace(/\s+/g, " ").trim();
}

/** A form's `id` property may be one of its fields. */
function idOf(element: Element): string {
  return element.getAttribute("id") ?? "";
}
