import { type Focusable, focusedElement } from "../../browser/dom/focus.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import type { Direction } from "./records.ts";

/**
 * Two invisible tab stops, one before the page's first and one after its last. They stand in for
 * the browser's toolbar. Without them, full Chrome sometimes sends focus straight round to the other
 * end of the page, and we could not tell that Tab had left it.
 */
const start = createEdge(1);
const end = createEdge(0);
const HIDDEN_EVENTS = ["focus", "focusin", "blur", "focusout", "keydown"];

/** Adds the edges, and focuses the one from which a press in this direction enters the page. */
export function focusEdge(direction: Direction): void {
  for (const type of HIDDEN_EVENTS) addEventListener(type, hideFromPage, true);
  const edge = direction === "forward" ? start : end;
  // While a modal dialog is open, nothing outside it can take focus.
  for (const parent of [...queryDeep("dialog:modal"), document.documentElement]) {
    parent.prepend(start);
    parent.append(end);
    edge.focus({ preventScroll: true });
    if (edge.matches(":focus")) return;
  }
}

export function removeEdges(): void {
  start.remove();
  end.remove();
  for (const type of HIDDEN_EVENTS) removeEventListener(type, hideFromPage, true);
}

/** An edge stands for the toolbar, so focus on one is not in the page. */
export function focusedInPage(): Focusable | undefined {
  const element = focusedElement();
  return isEdge(element) ? undefined : element;
}

export function isEdge(target: EventTarget | null | undefined): boolean {
  return target === start || target === end;
}

function createEdge(tabIndex: number): HTMLElement {
  const edge = document.createElementNS("http://www.w3.org/1999/xhtml", "span");
  edge.tabIndex = tabIndex;
  edge.style.cssText = "all: initial !important; position: fixed !important; top: 0 !important";
  return edge;
}

/** A page does not hear what happens in the toolbar. Focus goes no further out than an edge. */
function hideFromPage(event: Event): void {
  const [target] = event.composedPath();
  if (!isEdge(target)) return;
  event.stopImmediatePropagation();
  if (event instanceof KeyboardEvent && event.shiftKey === (target === start)) {
    event.preventDefault();
  }
}
