// Everything in this folder runs inside the scanned page.
import { intersection } from "../../browser/dom/box.ts";
import { Clipping } from "../../browser/dom/clipping.page.ts";
import { focusedElement } from "../../browser/dom/focus.page.ts";
import { queryDeep, renderedChildren, renderedLineage } from "../../browser/dom/traversal.page.ts";

export const LIVE =
  "[role=alert], [role=status], [role=log], [aria-live=polite], [aria-live=assertive], output";

/** What a person can see of the page at one moment, and what a screen reader would be told. */
export interface Snapshot {
  /** Each element that shows, or could be scrolled to, with its own text. */
  shown: Map<Element, string>;
  live: string;
  focus: Element | undefined;
  address: { path: string; query: string; entry: number };
}

export function takeSnapshot(): Snapshot {
  const shown = new Map<Element, string>();
  visit(document.body ?? document.documentElement, shown, new Clipping("reachable"));
  const live = queryDeep(LIVE).map((region) =>
    region.checkVisibility() ? region.textContent.trim() : "",
  );
  return {
    shown,
    live: live.filter(Boolean).join("\n"),
    focus: focusedElement(),
    address: { path: location.pathname, query: location.search, entry: historyEntry() },
  };
}

/** The outermost of the elements that show in one snapshot and not in the other. */
export function onlyIn(one: Snapshot, other: Snapshot): Element[] {
  const added = new Set([...one.shown.keys()].filter((element) => !other.shown.has(element)));
  return [...added].filter(
    (element) => ![...renderedLineage(element)].slice(1).some((above) => added.has(above)),
  );
}

/** The elements whose words are new. */
export function newTexts(before: Snapshot, after: Snapshot): Element[] {
  return [...after.shown].flatMap(([element, text]) =>
    /[\p{L}\p{N}]/u.test(text) && before.shown.get(element) !== text ? element : [],
  );
}

export function isInside(element: Element | undefined, roots: Element[]): boolean {
  return (
    element !== undefined && [...renderedLineage(element)].some((above) => roots.includes(above))
  );
}

function visit(element: Element, shown: Map<Element, string>, clipping: Clipping): void {
  const style = getComputedStyle(element);
  if (style.display === "none" || style.opacity === "0") return;
  if (style.display !== "contents" && !element.checkVisibility()) return;
  const box = element.getBoundingClientRect();
  if (isMovedAway(box, style)) return;
  let text = "";
  const children: Element[] = [];
  for (const child of element instanceof SVGElement ? [] : renderedChildren(element)) {
    if (child instanceof Element) children.push(child);
    else if (child instanceof Text) text += child.data;
  }
  const { width, height } = intersection(box, clipping.areaAround(element));
  const own = clipping.areaInside(element);
  if (style.visibility === "visible" && Math.min(width, height, own.width, own.height) > 1)
    shown.set(element, text.trim());
  for (const child of children) visit(child, shown, clipping);
}

/** Off the page, where nobody can scroll. */
function isMovedAway(
  box: DOMRect,
  { position, transform, translate }: CSSStyleDeclaration,
): boolean {
  if (box.width === 0 || box.height === 0) return false;
  if (position === "fixed")
    return box.right <= 0 || box.bottom <= 0 || box.left >= innerWidth || box.top >= innerHeight;
  if (position === "static" && transform === "none" && translate === "none") return false;
  return (
    box.right + scrollX <= 0 || (position === "absolute" && box.bottom + scrollY <= -innerHeight)
  );
}

export function historyEntry(): number {
  return navigation.currentEntry?.index ?? 0;
}

/** A page may keep a filter or a tab in its query. Without a new history entry, that is no route. */
export function hasRouted({ address: from }: Snapshot, { address: to }: Snapshot): boolean {
  return from.path !== to.path || (from.query !== to.query && from.entry !== to.entry);
}
