import { Clipping } from "../dom/clipping.page.ts";
import { focusedElement } from "../dom/focus.page.ts";
import { LIVE } from "../dom/roles.page.ts";
import { shared } from "../dom/shared.page.ts";
import { renderedText } from "../dom/text.page.ts";
import { closestRendered, renderedChildren, renderedLineage } from "../dom/traversal.page.ts";
import { hasBox, isInSight } from "../dom/visible.page.ts";
import { changeCount } from "./changes.page.ts";

const HOLDS_RIPPLES = "button, a[href], label, [role=button]";
const LONGEST_ANNOUNCEMENT = 2000;

/** What a person can see of the page at one moment, and what a screen reader would be told. */
export interface Snapshot {
  /** Each element that is in sight, with its own text. */
  shown: Map<Element, string>;
  /** What each live region says. */
  live: string[];
  /** How often text has been put in a live region. Some regions are emptied again at once. */
  announcements: number;
  focus: Element | undefined;
  address: { path: string; query: string; entry: number };
}

const state = shared("snapshot", () => {
  const own: { kept?: Snapshot; changes?: number; announcements: number } = { announcements: 0 };
  new MutationObserver((records) => {
    if (records.some(speaks)) own.announcements++;
  }).observe(document, { subtree: true, childList: true });
  return own;
});

/** The DOM is walked again only after an input or a mutation. */
export function snapshot(): Snapshot {
  const changes = changeCount();
  if (!state.kept || state.changes !== changes) state.kept = takeSnapshot();
  state.changes = changes;
  return state.kept;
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
    before.shown.get(element) !== text && /[\p{L}\p{N}]/u.test(text) ? element : [],
  );
}

export function historyEntry(): number {
  return navigation.currentEntry?.index ?? 0;
}

function takeSnapshot(): Snapshot {
  const shown = new Map<Element, string>();
  const live: string[] = [];
  const clipping = new Clipping("reachable");
  /** Returns the text of an element that has no box, such as a slot, since its parent shows that. */
  const visit = (element: Element, isInControl = false): string => {
    const isBoxed = hasBox(element);
    if (!isBoxed && getComputedStyle(element).display !== "contents") return "";
    if (isInControl && isRipple(element)) return "";
    const isControlPart = isInControl || element.matches(HOLDS_RIPPLES);
    if (element.matches(LIVE)) live.push(renderedText(element, LONGEST_ANNOUNCEMENT));
    const isShown = isBoxed && isInSight(element, clipping);
    // Now, so that the map is in the order of the page.
    if (isShown) shown.set(element, "");
    let text = "";
    for (const child of element instanceof SVGElement ? [] : renderedChildren(element))
      text +=
        child instanceof Element
          ? visit(child, isControlPart)
          : child instanceof Text
            ? child.data
            : "";
    if (isShown) shown.set(element, text.trim());
    return isBoxed ? "" : text;
  };
  visit(document.body ?? document.documentElement);
  const address = { path: location.pathname, query: location.search, entry: historyEntry() };
  return { shown, live, announcements: state.announcements, focus: focusedElement(), address };
}

function speaks({ target, addedNodes }: MutationRecord): boolean {
  return (
    target instanceof Element &&
    [...addedNodes].some((node) => node.textContent?.trim()) &&
    closestRendered(target, LIVE) !== undefined
  );
}

/** An empty shape in a control answers a click or focus, whether or not the control does anything. */
function isRipple(element: Element): boolean {
  return (
    element.matches("span:not(:has(:not(span)), [role], [tabindex])") && !element.textContent.trim()
  );
}
