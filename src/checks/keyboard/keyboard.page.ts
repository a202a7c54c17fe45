import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import { type Box, inset } from "../../browser/dom/box.ts";
import { nameInSteps } from "../../browser/dom/component.page.ts";
import {
  canTakeFocus,
  type Focusable,
  hasHiddenTabStops,
  isTabStop,
  tabStops,
} from "../../browser/dom/focus.page.ts";
import { referredBy } from "../../browser/dom/name.page.ts";
import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { elementOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { rememberScrolling } from "../../browser/dom/scroll-positions.page.ts";
import { queryDeep, queryRendered } from "../../browser/dom/traversal.page.ts";
import { isInView, isVisible } from "../../browser/dom/visible.page.ts";
import type { Listener } from "../../browser/frames/listeners.ts";
import { groupBy } from "../../model/group.ts";
import { focusEdge, focusedInPage, isEdge, removeEdges } from "./edges.page.ts";
import { groupIndicators, type Indicator, showsAnything } from "./indicator.page.ts";
import { reorderedSteps } from "./order.page.ts";
import { type Pass, Recorder } from "./recorder.page.ts";
import type {
  BarRecord,
  Direction,
  Focused,
  IndicatorRecord,
  ScrollerRecord,
  Step,
  Twins,
} from "./records.ts";
import { barOver, isCovered } from "./sticky-bars.page.ts";

export { pageUses } from "../../browser/dom/activity-events.page.ts";
export { clickables } from "./clickables.page.ts";
export { describeLoop } from "./loop.page.ts";

const INDICATOR_REACH = 24;

let recorder: Recorder;
let restore: (() => void) | undefined;
let restoreScrolling: () => void;
let hasArrived = false;

/** Starts to record, and returns the number of tab stops to expect. */
export function begin(): number {
  const resting = focusedInPage();
  restoreScrolling = rememberScrolling();
  recorder = new Recorder();
  restore = () => {
    recorder.stop();
    removeEdges();
    unheard(() => {
      blur();
      resting?.focus({ preventScroll: true });
    });
    freezeAnimations();
    restoreScrolling();
  };
  return tabStops().length;
}

export function end(): void {
  restore?.();
}

export function startPass(pass: Pass): void {
  recorder.startPass(pass);
}

/** Makes the next press land on the first tab stop, or on the last. */
export function startFromEdge(direction: Direction): void {
  unheard(() => focusEdge(direction));
}

export function progress(): Pick<Recorder, "left" | "sawTopBar" | "departures"> & {
  inPass: number;
} {
  recorder.record();
  const { inPass, left, sawTopBar, departures } = recorder;
  return { inPass: inPass.size, left, sawTopBar, departures };
}

/** One tab stop of each kind that Tab has not reached. */
export function unreachedKinds(): { ref: Ref }[] {
  const kinds = groupBy(
    tabStops().filter((stop) => !isEdge(stop) && isInScope(stop)),
    (stop) => [patternLocator(stop), ...stop.getAttributeNames()].join(),
  );
  return [...kinds.values()]
    .filter((alike) => !alike.some((stop) => recorder.reached.has(stop)))
    .map(([first]) => ({ ref: refOf(first) }));
}

/** Later presses do not follow the tab order. Gives the number of tab stops reached. */
export function endWalk(): number {
  recorder.recording = false;
  return recorder.reached.size;
}

/** As the page is laid out at rest, so that no bar has moved over it. */
export function tabOrder(): (Twins & { steps: Step[] })[] {
  restoreScrolling();
  const steps = reorderedSteps(recorder.order().filter(isInScope));
  return [{ refs: [refOf(document.documentElement)], steps }];
}

export function stopsInOrder(): Ref[] {
  return recorder.order().filter(isInScope).map(refOf);
}

export function returnedTo(): { ref: Ref }[] {
  return [...recorder.returnedTo].map((stop) => ({ ref: refOf(stop) }));
}

/** The tab stops whose focus a script may respond to, in groups that are wired alike. */
export function mayRespond(listening: [Ref, Listener[]][], all: boolean): Twins[] {
  const wiring = new Map(
    listening.map(([ref, listeners]) => [elementOf(ref), JSON.stringify(listeners)]),
  );
  const suspects = [...recorder.reached].filter(
    (stop) => isInScope(stop) && (all || wiring.has(stop) || recorder.lostFocus.has(stop)),
  );
  const groups = groupBy(suspects, (stop) =>
    recorder.lostFocus.has(stop) ? stop : patternLocator(stop) + wiring.get(stop),
  );
  return [...groups.values()]
    .sort(([a], [b]) => Number(wiring.has(b)) - Number(wiring.has(a)))
    .map(([first, ...rest]) => ({ refs: [refOf(first), ...rest.map(refOf)] }));
}

/** Focuses an element, so that the page hears of nothing else. */
export function offerFocus(ref: Ref): void {
  const element = elementOf(ref) as Focusable;
  muteBlur(true);
  blur();
  muteBlur(false);
  const listening = new AbortController();
  hasArrived = false;
  const note = (): void => {
    hasArrived = true;
  };
  element.addEventListener("focus", note, { capture: true, signal: listening.signal });
  element.focus();
  listening.abort();
}

/** An element that was hidden, disabled or replaced has lost its focus for another reason. */
export function confirmDropped(ref: Ref): boolean {
  const element = elementOf(ref);
  const isDropped = hasArrived && isVisible(element) && canTakeFocus(element);
  if (isDropped) recorder.looks.delete(element);
  return isDropped;
}

export function indicators(): Indicator[] {
  unheard(blur);
  freezeAnimations();
  return groupIndicators([...recorder.looks].filter(([stop]) => canTakeFocus(stop)));
}

/** Scrolls it into the window, and out from under any bar. `area` is where its own styles can paint. */
export function bringIntoView(ref: Ref): Pick<IndicatorRecord, "sight"> & { area?: Box } {
  const element = elementOf(ref);
  freezeAnimations();
  const shows = showsAnything(element);
  if ((shows && !isInView(element)) || barOver(element))
    element.scrollIntoView({ block: "center", behavior: "instant" });
  if (isCovered(element)) return { sight: "covered" };
  const area =
    window === top ? inset(element.getBoundingClientRect(), -INDICATOR_REACH) : undefined;
  return { sight: shows ? "in-sight" : "out-of-sight", area };
}

export function obscuringBars(): BarRecord[] {
  return [...recorder.obscured].map(([bar, { stop }]) => ({
    refs: [refOf(bar)],
    tabStop: nameInSteps(stop),
  }));
}

/** Returns to the moment at which a bar first hid a tab stop. */
export function revisit(bar: Ref): void {
  const hidden = recorder.obscured.get(elementOf(bar));
  scrollTo({ top: hidden?.top, behavior: "instant" });
  hidden?.stop.focus({ preventScroll: true });
}

export function stillObscures(bar: Ref): boolean {
  const element = focusedInPage();
  return element !== undefined && barOver(element) === elementOf(bar);
}

/** Areas that scroll and hold no tab stop, but that a tab stop controls. */
export function ownedScrollers(): (ScrollerRecord & { ownerRef: Ref })[] {
  const scrolls = (area: Element): boolean =>
    area.scrollHeight > area.clientHeight + 1 &&
    /auto|scroll/.test(getComputedStyle(area).overflowY);
  return queryDeep("[aria-controls], [aria-owns]")
    .filter(isTabStop)
    .flatMap((owner) => {
      const area = [...referredBy(owner, "aria-controls"), ...referredBy(owner, "aria-owns")]
        .filter(isVisible)
        .flatMap((part) => [part, part.parentElement ?? part, ...queryRendered(part, "*")])
        .find(scrolls);
      if (!area || area.matches("html, body") || isTabStop(area) || tabStops(area).length > 0)
        return [];
      return { refs: [refOf(area)], owner: nameInSteps(owner), ownerRef: refOf(owner) };
    });
}

export function scrollTopOf(ref: Ref): number {
  return elementOf(ref).scrollTop;
}

export function focused(): Focused[] {
  const element = focusedInPage();
  if (!element) return [];
  const fields = element.matches("[type^=date], [type=time], [type=month], [type=week]") ? 9 : 1;
  return [{ ref: refOf(element), innerStops: hasHiddenTabStops(element) ? null : fields }];
}

export function focus(ref: Ref): boolean {
  (elementOf(ref) as Focusable).focus();
  return focusedInPage() === elementOf(ref);
}

export function blur(): void {
  focusedInPage()?.blur();
}

/** Keeps the page's scripts from hearing that an element loses focus. */
export function muteBlur(muted: boolean): void {
  for (const type of ["blur", "focusout"]) {
    if (muted) addEventListener(type, swallow, true);
    else removeEventListener(type, swallow, true);
  }
}

/** A trap would take focus back. Other pages must hear, so that they close their menus. */
function unheard(move: () => void): void {
  muteBlur(recorder.returnedTo.size > 0);
  move();
  muteBlur(false);
}

function swallow(event: Event): void {
  event.stopImmediatePropagation();
}
