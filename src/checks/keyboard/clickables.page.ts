import { FOCUSABLE } from "../../browser/dom/focus.page.ts";
import { elementOf, type Ref } from "../../browser/dom/refs.page.ts";
import { leadingText, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { type RawResult, resultOn } from "../../engines/output.page.ts";

const CONTROL = ["button", "link", "checkbox", "switch", "radio", "tab"]
  .map((role) => `[role=${role}]`)
  .join();
/** Their items are reached with the arrow keys, or from a field that keeps the focus. */
const COMPOSITE = `[role=listbox], [role=menu], [role=menubar], [role=tree], [role=grid],
  [role=treegrid], [role=combobox], [role=application]`;
const GROUP = "[role=tablist], [role=radiogroup], [role=toolbar]";
const NOT_FOR_USE = "[aria-hidden=true], [aria-disabled=true], [disabled], [inert], .disabled";
/** An element with more text is a card, or a region that handles clicks for its descendants. */
const LONGEST_LABEL = 100;
const LARGEST_SHARE_OF_WINDOW = 0.25;
/** These usually listen on behalf of their descendants, or are parts of one drawing. */
const NOT_A_CONTROL = `main, nav, header, footer, aside, section, article, form, fieldset, dialog, ul,
  ol, dl, table, thead, tbody, pre, svg *, :has(main, h1, ul, ol, table)`;
const MOST_PARTS = 4;

export interface ClickTarget {
  ref: Ref;
  /** It has a click handler that does more than count or stop the click. */
  hasAction: boolean;
}

/** Reports those of the elements that listen for clicks that the keyboard cannot reach. */
export function judge(targets: ClickTarget[]): RawResult[] {
  const unreachable = targets
    .map(({ ref, hasAction }) => ({ element: elementOf(ref), hasAction }))
    .filter(({ element }) => !element.matches(`html, body, ${FOCUSABLE}`))
    .filter(({ element }) => isControlSized(element) && !isReachable(element));
  const marked = new Set(unreachable.map(({ element }) => element).filter(isMarkedAsControl));
  return unreachable
    .filter(({ element, hasAction }) => {
      if (marked.has(element)) return true;
      // One control gets one finding, however many of its parts listen.
      const isPart = [...renderedLineage(element)].some((above) => marked.has(above));
      if (isPart || !hasAction) return false;
      if ([...marked].some((control) => element.contains(control))) return false;
      return pointerSource(element) !== undefined || mayBeUnmarkedControl(element);
    })
    .flatMap(({ element }) => resultFor(element));
}

function resultFor(element: Element): RawResult[] {
  const hasRole = element.matches(CONTROL);
  const source = pointerSource(element);
  // A card with a link in it gives its pointer cursor to parts that may repeat that link.
  const sure = hasRole || (source && !holdsFocusable(source) && !mayRepeatNeighbour(element));
  const fault = "It responds to a click, but cannot take keyboard focus.";
  return resultOn(element, {
    rule: hasRole ? "unfocusable-widget" : "unfocusable-click",
    outcome: sure ? "failed" : "cantTell",
    message: sure ? fault : `${fault} Check that another control does the same.`,
  });
}

function isMarkedAsControl(element: Element): boolean {
  if (element.matches(`${CONTROL}, [onclick]`)) return true;
  return hasPointer(element) && !(element.parentElement && hasPointer(element.parentElement));
}

/** The element that sets this one's pointer cursor. A cursor set for the whole page means nothing. */
function pointerSource(element: Element): Element | undefined {
  let source: Element | undefined;
  for (const above of renderedLineage(element)) {
    if (!hasPointer(above)) break;
    source = above;
  }
  return source?.matches("html, body") ? undefined : source;
}

function hasPointer(element: Element): boolean {
  return getComputedStyle(element).cursor === "pointer";
}

/** With no role and no pointer cursor, only a simple element that shows something counts. */
function mayBeUnmarkedControl(element: Element): boolean {
  if (element.matches(NOT_A_CONTROL)) return false;
  if (element.querySelectorAll(":not(svg *)").length > MOST_PARTS) return false;
  if (labelLength(element) > 0) return true;
  const { width, height } = element.getBoundingClientRect();
  const isBackdrop = width >= innerWidth * 0.9 || height >= innerHeight * 0.9;
  return !isBackdrop && [element, ...element.children].some(isPainted);
}

function isPainted(element: Element): boolean {
  const { backgroundColor, backgroundImage, borderWidth } = getComputedStyle(element);
  return (
    element.matches("img, svg, canvas") ||
    backgroundColor !== "rgba(0, 0, 0, 0)" ||
    backgroundImage !== "none" ||
    borderWidth !== "0px" ||
    ["::before", "::after"].some((pseudo) => getComputedStyle(element, pseudo).content !== "none")
  );
}

function isControlSized(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  const isBackdrop = width * height > innerWidth * innerHeight * LARGEST_SHARE_OF_WINDOW;
  return isVisible(element) && !isBackdrop && labelLength(element) <= LONGEST_LABEL;
}

/** Whether the keyboard reaches it through another element, or it is not meant to be used. */
function isReachable(element: Element): boolean {
  if (holdsFocusable(element)) return true;
  return [...renderedLineage(element)].some((above) => {
    if (above instanceof HTMLLabelElement) return above.control !== null;
    if (above.matches(GROUP)) return above.matches(FOCUSABLE) || holdsFocusable(above);
    // A negative tabindex around it marks the target of a skip link, more often than a control.
    const takesFocus = above.matches(FOCUSABLE) && !above.matches("[tabindex^='-']:not(a, button)");
    return takesFocus || above.matches(`${COMPOSITE}, ${NOT_FOR_USE}`);
  });
}

function holdsFocusable(element: Element): boolean {
  const parts = [element, ...element.querySelectorAll("*")];
  return parts.some(
    (part) =>
      part.matches(FOCUSABLE) ||
      [...(part.shadowRoot?.children ?? [])].some(holdsFocusable) ||
      (part instanceof HTMLSlotElement && part.assignedElements().some(holdsFocusable)),
  );
}

/** An image may repeat the link beside it, and an arrow may open the field beside it. */
function mayRepeatNeighbour(element: Element): boolean {
  const isWordless = labelLength(element) === 0;
  const [, parent, grandparent] = renderedLineage(element);
  return [parent, isWordless ? grandparent : undefined].some(
    (around) =>
      around &&
      !around.matches("html, body, main") &&
      labelLength(around) <= LONGEST_LABEL * 3 &&
      holdsFocusable(around),
  );
}

function labelLength(element: Element): number {
  return leadingText(element, LONGEST_LABEL * 4).length;
}
