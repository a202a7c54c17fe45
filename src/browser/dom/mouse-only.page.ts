import { holdsPage } from "./dialogs.page.ts";
import { FOCUSABLE, holdsFocusable, isTabStop, tabStops } from "./focus.page.ts";
import { COMPOSITE } from "./roles.page.ts";
import { renderedText } from "./text.page.ts";
import { renderedLineage } from "./traversal.page.ts";

/** An element with more text is a card, or a region that handles clicks for its descendants. */
const LONGEST_LABEL = 100;
const LARGEST_SHARE_OF_WINDOW = 0.25;
/** A field elsewhere may keep the focus for the other composite widgets, but never for these. */
const NEEDS_OWN_TAB_STOP = "[role=tablist], [role=radiogroup], [role=toolbar]";

/**
 * How the keyboard can do what a click on an element does.
 *
 * - `own`: Tab stops on it.
 * - `indirect`: through a part of it, a control around it, its label's field or its widget's keys.
 * - `nearby`: a control beside it may do the same.
 * - `none`: it is a mouse-only control, if a click does anything.
 */
export type KeyboardAccess = "own" | "indirect" | "nearby" | "none";

export function keyboardAccess(element: Element): KeyboardAccess {
  if (isTabStop(element)) return "own";
  if (holdsFocusable(element) || [...renderedLineage(element)].some(givesAccess)) return "indirect";
  return mayRepeatNeighbour(element) ? "nearby" : "none";
}

/** A larger element listens for clicks on behalf of what it holds. */
export function isControlSized(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return (
    width * height <= innerWidth * innerHeight * LARGEST_SHARE_OF_WINDOW &&
    renderedText(element, LONGEST_LABEL + 2).length <= LONGEST_LABEL
  );
}

/** It has the pointer cursor, and not by inheritance. */
export function setsPointer(element: Element): boolean {
  return pointerSource(element) === element;
}

/** The element that sets this one's pointer cursor. A cursor set for the whole page means nothing. */
export function pointerSource(element: Element): Element | undefined {
  let source: Element | undefined;
  for (const above of renderedLineage(element)) {
    if (getComputedStyle(above).cursor !== "pointer") break;
    source = above;
  }
  return source?.matches("html, body") ? undefined : source;
}

function givesAccess(above: Element, depth: number): boolean {
  if (above instanceof HTMLLabelElement) return above.control !== null;
  if (above.matches(NEEDS_OWN_TAB_STOP)) return above.matches(FOCUSABLE) || holdsFocusable(above);
  if (depth === 0) return false;
  // A tab stop that only scrolls, or a skip link's target, does not work what lies in it.
  return (
    above.matches(COMPOSITE) ||
    (isTabStop(above) && isControlSized(above)) ||
    above.matches("a[href], button, summary")
  );
}

/** An image may repeat the link beside it, and an arrow may open the field beside it. */
function mayRepeatNeighbour(element: Element): boolean {
  const card = pointerSource(element);
  if (card && holdsFocusable(card)) return true;
  const words = wordsOf(element);
  const [, parent, grandparent] = renderedLineage(element);
  const mayBeTheSame = (other: Element): boolean =>
    !words || words.includes(wordsOf(other)) || wordsOf(other).includes(words);
  return [parent, words ? undefined : grandparent].some(
    (around) =>
      around &&
      !holdsPage(around) &&
      renderedText(around, LONGEST_LABEL * 4).length <= LONGEST_LABEL * 3 &&
      tabStops(around).some(mayBeTheSame),
  );
}

function wordsOf(element: Element): string {
  return renderedText(element, LONGEST_LABEL)
    .toLowerCase()
    .replace(/\P{L}+/gu, " ")
    .trim();
}
