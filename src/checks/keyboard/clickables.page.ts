import { isVisible, leadingText, queryDeep, renderedLineage } from "../../browser/dom/tree.ts";
import { type RawResult, resultOn } from "../../engines/output.ts";
import { FOCUSABLE } from "./focusable.ts";

const CONTROL = ["button", "link", "checkbox", "switch", "radio", "tab"]
  .map((role) => `[role=${role}]`)
  .join();
/** Their items are reached with the arrow keys, or from a field that keeps the focus. */
const COMPOSITE = `[role=listbox], [role=menu], [role=menubar], [role=tree], [role=grid],
  [role=treegrid], [role=combobox], [role=application]`;
const GROUP = "[role=tablist], [role=radiogroup], [role=toolbar]";
const NOT_FOR_USE = "[aria-hidden=true], [aria-disabled=true], [disabled], [inert], .disabled";
/** More than this, and it is a region that listens for its parts, or a card. */
const LONGEST_LABEL = 100;
const LARGEST_SHARE_OF_WINDOW = 0.25;

let candidates = new Set<Node>();

/** Notes what looks like a control and cannot take focus. Most pages have nothing of the kind. */
export function findCandidates(): number {
  const found = queryDeep(":not(html, body)").filter(
    (element) => looksClickable(element) && isOnShow(element) && !isServed(element),
  );
  candidates = new Set(found);
  return candidates.size;
}

/** Judges a node that listens for clicks. */
export function judge(node: Node): RawResult[] {
  if (!(node instanceof Element) || !candidates.has(node)) return [];
  const hasRole = node.matches(CONTROL);
  const sure = hasRole || (hasPointer(node) && !mayRepeatNeighbour(node));
  const fault = "It answers to a click, but cannot take keyboard focus.";
  return resultOn(node, {
    rule: hasRole ? "unfocusable-widget" : "unfocusable-click",
    outcome: sure ? "failed" : "cantTell",
    message: sure ? fault : `${fault} Check that another control does the same.`,
  });
}

function looksClickable(element: Element): boolean {
  if (element.matches(FOCUSABLE)) return false;
  if (element.matches(`${CONTROL}, [onclick]`)) return true;
  return hasPointer(element) && !(element.parentElement && hasPointer(element.parentElement));
}

function hasPointer(element: Element): boolean {
  return getComputedStyle(element).cursor === "pointer";
}

function isOnShow(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  const isBackdrop = width * height > innerWidth * innerHeight * LARGEST_SHARE_OF_WINDOW;
  return isVisible(element) && !isBackdrop && labelLength(element) <= LONGEST_LABEL;
}

/** Whether the keyboard gets there by way of something else, or has no need to. */
function isServed(element: Element): boolean {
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

/** As a picture repeats the link beside it, or an arrow the field that it opens. */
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
