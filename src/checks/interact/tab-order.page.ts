import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import { runTimers } from "../../browser/dom/activity-events.page.ts";
import { nameInSteps } from "../../browser/dom/component.page.ts";
import { type Focusable, focusedElement, tabStops } from "../../browser/dom/focus.page.ts";
import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { type RawResult, resultOn } from "../../engines/output.page.ts";
import { type Snapshot, takeSnapshot } from "./snapshot.page.ts";

const MOST_HIDDEN_TRIED = 4;
const FIELD = "input, select, textarea";

/** Places where Tab moves against the order in which the page is laid out. */
export function findBackwardOrder({ shown }: Snapshot): RawResult[] {
  const rank = ({ tabIndex }: Focusable): number =>
    tabIndex > 0 ? tabIndex : Number.MAX_SAFE_INTEGER;
  const stops = (tabStops() as Focusable[])
    .filter((each) => shown.has(each) && !each.matches("[type=radio]") && !isOutOfFlow(each))
    .sort((a, b) => rank(a) - rank(b));
  const backward = new Map<Element, [Focusable, Focusable][]>();
  for (const [index, to] of stops.entries()) {
    const from = stops[index - 1];
    const group =
      from && goesBack(from, to) && [...renderedLineage(from)].find((each) => each.contains(to));
    if (from && group && isReordered(from, to, group))
      backward.set(group, [...(backward.get(group) ?? []), [from, to]]);
  }
  return [...backward].flatMap(([group, steps]) => {
    const [[from, to] = []] = steps;
    // Two swapped buttons mislead nobody. Swapped fields do, and so does a whole row in reverse.
    if (!from || !to || (steps.length < 2 && !(from.matches(FIELD) && to.matches(FIELD))))
      return [];
    const message = `Tab goes from ${nameInSteps(from)} back to ${nameInSteps(to)}, which is shown before it.`;
    return resultOn(group, { rule: "backward-order", outcome: "failed", message });
  });
}

/** Parts of the page that stay out of sight while focus is in them. */
export function findUnseenStops({ shown }: Snapshot): RawResult[] {
  const holdsShown = new Set(
    [...shown.keys()].flatMap((each) =>
      each.parentElement && !shown.has(each.parentElement) ? [...renderedLineage(each)] : [],
    ),
  );
  const hidden = new Map<string, { stop: Focusable; part: Element }>();
  for (const stop of tabStops() as Focusable[]) {
    if (
      shown.has(stop) ||
      holdsShown.has(stop) ||
      !stop.matches("a, button") ||
      !stop.textContent.trim()
    )
      continue;
    const part = [...renderedLineage(stop)].findLast(
      (each) => !shown.has(each) && !holdsShown.has(each) && !each.matches("html, body"),
    );
    if (part && !hidden.has(patternLocator(part))) hidden.set(patternLocator(part), { stop, part });
  }
  return [...hidden.values()].slice(0, MOST_HIDDEN_TRIED).flatMap(({ stop, part }) => {
    stop.focus();
    runTimers("timeouts", 600);
    freezeAnimations();
    const isUnseen =
      focusedElement() === stop &&
      ![...takeSnapshot().shown.keys()].some((each) => part.contains(each));
    stop.blur();
    const message = `Tab stops on ${nameInSteps(stop)}, which stays out of sight while it has focus.`;
    return isUnseen ? resultOn(part, { rule: "unseen-stop", outcome: "failed", message }) : [];
  });
}

function goesBack(from: Element, to: Element): boolean {
  const [a, b] = [from.getBoundingClientRect(), to.getBoundingClientRect()];
  if (from.getClientRects().length > 1 || to.getClientRects().length > 1) return false;
  const sharesRow = a.top < b.bottom - 4 && b.top < a.bottom - 4;
  if (sharesRow)
    return getComputedStyle(from).direction === "rtl"
      ? b.left >= a.right - 1
      : b.right <= a.left + 1;
  return b.bottom <= a.top + 1 && a.left < b.right && b.left < a.right;
}

/** Whether the author has put them out of order. Floats and columns are an ordinary layout. */
function isReordered(from: Focusable, to: Focusable, group: Element): boolean {
  if (from.tabIndex > 0) return to.tabIndex > 0 || from.closest("form")?.contains(to) === true;
  const { display, flexDirection } = getComputedStyle(group);
  const items = [from, to].map(
    (stop) => [...group.children].find((child) => child.contains(stop)) ?? stop,
  );
  const [first, second] = items.map((item) => getComputedStyle(item));
  if (display.includes("flex") && flexDirection.endsWith("reverse")) return true;
  if (/flex|grid/.test(display))
    return first?.order !== second?.order || first?.gridArea !== second?.gridArea;
  return (
    from.matches(FIELD) &&
    to.matches(FIELD) &&
    (first?.float === "right" || first?.position === "absolute")
  );
}

function isOutOfFlow(element: Element): boolean {
  return [...renderedLineage(element)].some((each) =>
    /fixed|sticky/.test(getComputedStyle(each).position),
  );
}
