import { FOCUSABLE, holdsFocusable } from "../../browser/dom/focus.page.ts";
import {
  isControlSized,
  keyboardAccess,
  pointerSource,
  setsPointer,
} from "../../browser/dom/mouse-only.page.ts";
import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { isPainted } from "../../browser/dom/pictures.page.ts";
import { elementOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { CONTROL, isDisabled } from "../../browser/dom/roles.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isExposed, isVisible } from "../../browser/dom/visible.page.ts";
import type { Listener } from "../../browser/frames/listeners.ts";
import type { ClickRecord } from "./records.ts";

/** These usually listen on behalf of their descendants, or are parts of one drawing. */
const NOT_A_CONTROL = `main, nav, header, footer, aside, section, article, form, fieldset, dialog, ul,
  ol, dl, table, thead, tbody, pre, svg *, :has(main, h1, ul, ol, table)`;
const NO_ROLE =
  ":is(div, span, i, b, p, li, img, svg, a:not([href])):not([role], [contenteditable])";
const MOST_PARTS = 4;

export function clickables(listening: [Ref, Listener[]][]): ClickRecord[] {
  const found = listening
    .map(([ref, listeners]) => ({ element: elementOf(ref), listeners }))
    .filter(({ element }) => mayBeControl(element));
  const marked = new Set(found.map(({ element }) => element).filter(isMarkedAsControl));
  const aroundMarked = new Set([...marked].flatMap((each) => [...renderedLineage(each)]));
  // One control gets one record, however many of its parts listen.
  const isWhole = (element: Element): boolean =>
    marked.has(element) ||
    (!aroundMarked.has(element) && ![...renderedLineage(element)].some((up) => marked.has(up)));
  return found
    .filter(({ element }) => isWhole(element))
    .map(({ element, listeners }) => recordOf(element, listeners));
}

function mayBeControl(element: Element): boolean {
  // A script may move focus to what has a negative tabindex, so only a click can tell.
  const isKnown = element.matches(FOCUSABLE) && !element.matches(`${NO_ROLE}:not([tabindex^='-'])`);
  if (isKnown || element.matches("html, body") || isDisabled(element)) return false;
  return isVisible(element) && isExposed(element) && isControlSized(element);
}

function recordOf(element: Element, listeners: Listener[]): ClickRecord {
  const otherRole = element.matches(NO_ROLE) ? null : "other";
  // Handlers that a template wrote for each item differ only in their numbers and strings.
  const wiring = JSON.stringify(listeners).replace(/\d+|'[^']*'/g, "");
  return {
    refs: [refOf(element)],
    likeness: [patternLocator(element.parentElement ?? element), element.localName, wiring].join(),
    access: keyboardAccess(element),
    role: element.matches(CONTROL) ? "control" : otherRole,
    hasPointer: pointerSource(element) !== undefined,
    isMarked: isMarkedAsControl(element),
    isSimple: isSimple(element),
    listeners,
  };
}

function isMarkedAsControl(element: Element): boolean {
  return element.matches(`${CONTROL}, [onclick]`) || setsPointer(element);
}

function isSimple(element: Element): boolean {
  if (element.matches(NOT_A_CONTROL) || holdsFocusable(element)) return false;
  if (element.querySelectorAll(":not(svg *)").length > MOST_PARTS) return false;
  if (renderedText(element, 1)) return true;
  const { width, height } = element.getBoundingClientRect();
  const isBackdrop = width >= innerWidth * 0.9 || height >= innerHeight * 0.9;
  return !isBackdrop && [element, ...element.children].some(isPainted);
}
