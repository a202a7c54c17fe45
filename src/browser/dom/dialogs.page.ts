import { centreOf } from "./box.ts";
import { MAIN } from "./roles.page.ts";
import { elementAt, isInside, queryDeep, renderedLineage } from "./traversal.page.ts";
import { isInView } from "./visible.page.ts";

/** What its markup calls a dialog, open or not. */
export const DIALOG = "dialog, [role=dialog], [role=alertdialog], [aria-modal=true]";

export function openDialogs(): Element[] {
  return queryDeep(DIALOG).filter((dialog) => isInView(dialog));
}

/** The fixed layers that take every click, if there are such layers all over the window. */
export function overlayLayers(): Element[] {
  const points = [0.05, 0.5, 0.95].flatMap((x) => [0.1, 0.5, 0.9].map((y) => ({ x, y })));
  const layers = points.map(({ x, y }) => {
    const hit = elementAt(x * innerWidth, y * innerHeight);
    return hit && [...renderedLineage(hit)].findLast(isLayer);
  });
  const found = [...new Set(layers)].filter((layer) => layer !== undefined);
  if (layers.includes(undefined) || found.some(holdsPage) || !found.some(fillsWindow)) return [];
  // A banner may lie on its backdrop without touching any of the points.
  const banners = found.flatMap((layer) => [...(layer.parentElement?.children ?? [])]);
  return [...new Set([...found, ...banners.filter((layer) => isLayer(layer) && isOnTop(layer))])];
}

/** It stays in place as the page scrolls. */
export function isPinned(element: Element): boolean {
  return /fixed|sticky/.test(getComputedStyle(element).position);
}

export function holdsPage(element: Element): boolean {
  return element.matches(`html, body, ${MAIN}, :has(${MAIN})`);
}

function isLayer(element: Element): boolean {
  const { position } = getComputedStyle(element);
  return position === "fixed" || (position === "absolute" && element.matches("iframe"));
}

function fillsWindow(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width * height > innerWidth * innerHeight * 0.8;
}

function isOnTop(element: Element): boolean {
  const { x, y } = centreOf(element.getBoundingClientRect());
  return isInside(elementAt(x, y), [element]);
}
