import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import { pageUses } from "../../browser/dom/activity-events.page.ts";
import { type Focusable, hasHiddenTabStops, tabStops } from "../../browser/dom/focus.page.ts";
import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { elementOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { rememberScrolling } from "../../browser/dom/scroll-positions.page.ts";
import { leadingText } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { nextFrame } from "../../browser/load/wait-for-page.page.ts";
import type { Direction } from "./direction.ts";
import { focusEdge, focusedInPage, removeEdges } from "./edges.page.ts";
import { repaintsOnFocus, textLook, unfocusedLook } from "./indicator.page.ts";
import { Recorder } from "./recorder.page.ts";
import { barOver } from "./sticky-bars.page.ts";

export { describeTrap } from "./trap-exits.page.ts";

let recorder: Recorder;
let restore: (() => void) | undefined;
/** Tab stops that were reported for losing focus. They have no focus indicator to compare. */
const dropped = new Set<Element>();
/** Tab stops that were reported for having no indicator. */
const unseen = new Set<Element>();

/** Starts to record, and returns the number of tab stops to expect. */
export function begin(): number {
  const focused = focusedInPage();
  const restoreScrolling = rememberScrolling();
  recorder = new Recorder();
  dropped.clear();
  unseen.clear();
  restore = () => {
    recorder.stop();
    removeEdges();
    muteBlur(recorder.returnedTo.size > 0);
    focusedInPage()?.blur();
    focused?.focus({ preventScroll: true });
    muteBlur(false);
    freezeAnimations();
    restoreScrolling();
  };
  return tabStops().length;
}

export function end(): void {
  restore?.();
}

export function startPass(): void {
  recorder.startPass();
}

/** Makes the next press land on the first tab stop, or on the last. */
export function startFromEdge(direction: Direction): void {
  muteBlur(recorder.returnedTo.size > 0);
  focusEdge(direction);
  muteBlur(false);
}

export function progress(): { inPass: number; total: number; left: boolean } {
  recorder.record();
  return { inPass: recorder.inPass.size, total: recorder.tabStops.size, left: recorder.left };
}

export function sawTopBar(): boolean {
  return recorder.sawTopBar;
}

export function departures(): number {
  return recorder.departures;
}

/** Ends the recording, and returns the tab stops to which a script sent focus back. */
export function trapSuspects(): Ref[] {
  recorder.recording = false;
  return [...recorder.returnedTo].map(refOf);
}

/** Groups of tab stops to try. If one keeps its focus, the rest of its group need not be tried. */
export function mayDropFocus(listeningForFocus: Ref[]): Ref[][] {
  const { lostFocus, tabStops } = recorder;
  const listening = listeningForFocus
    .map(elementOf)
    .filter((element) => tabStops.has(element) && !lostFocus.has(element) && isInScope(element));
  const groups = Map.groupBy(listening, (element) =>
    [patternLocator(element), element.getAttribute("onfocus")].join(),
  );
  const seen = [...lostFocus].filter(isInScope).map((element) => [element]);
  return [...seen, ...groups.values()].map((group) => group.map(refOf));
}

/** Focuses an element, and says whether focus arrived, even if a script then removed it. */
export function offerFocus(ref: Ref): boolean {
  const element = elementOf(ref) as Focusable;
  muteBlur(recorder.returnedTo.size > 0);
  blur();
  muteBlur(false);
  let arrived = false;
  const note = (): void => {
    arrived = true;
  };
  element.addEventListener("focus", note, true);
  element.focus();
  element.removeEventListener("focus", note, true);
  return arrived;
}

/** An element that was hidden, disabled or replaced has lost its focus for another reason. */
export function confirmDropped(ref: Ref): boolean {
  const element = elementOf(ref);
  if (!isVisible(element) || element.matches(":disabled, [inert], [inert] *")) return false;
  dropped.add(element);
  return true;
}

/** The tab stops whose focus indicator only screenshots can show, in groups that look alike. */
export function groupsToCompare(): Ref[][] {
  blur();
  freezeAnimations();
  return [...recorder.toCompare.values()]
    .map((alike) => alike.filter((element) => !dropped.has(element)))
    .flatMap((alike) => [...Map.groupBy(alike, unfocusedLook).values()])
    .filter(([first]) => first && !repaintsOnFocus(first))
    .map((group) => group.map(refOf));
}

/** The tab stops whose focus indicator may be faint, in groups that look alike. */
export function groupsToMeasure(): Ref[][] {
  const lookWith = (element: Focusable, focused: boolean): string => {
    if (focused) element.focus({ preventScroll: true });
    else blur();
    freezeAnimations();
    return textLook(element);
  };
  return [...recorder.toMeasure.values()]
    .map((alike) => alike.filter((element) => !dropped.has(element) && !unseen.has(element)))
    .flatMap((alike) => [...Map.groupBy(alike, unfocusedLook).values()])
    .filter(([first]) => first && lookWith(first, true) === lookWith(first, false))
    .map((group) => group.map(refOf));
}

export function noteInvisibleFocus(refs: Ref[]): void {
  for (const ref of refs) unseen.add(elementOf(ref));
}

/** Gives or takes keyboard focus, and readies the page for a screenshot. False if that failed. */
export async function showFocus(ref: Ref, focused: boolean): Promise<boolean> {
  if (focused) focus(ref);
  else blur();
  await prepareScreenshot();
  freezeAnimations();
  return elementOf(ref).matches(":focus-visible") === focused;
}

/** Each bar that hid a tab stop, with the text of the first one that it hid. */
export function obscuringBars(): { ref: Ref; example: string }[] {
  return [...recorder.obscured].map(([bar, hidden]) => ({
    ref: refOf(bar),
    example: hidden[0] ? leadingText(hidden[0].tabStop, 60) : "",
  }));
}

/** Returns to the moment at which a bar first hid a tab stop. */
export async function revisit(bar: Ref): Promise<void> {
  const [first] = recorder.obscured.get(elementOf(bar)) ?? [];
  scrollTo({ top: first?.top, behavior: "instant" });
  first?.tabStop.focus({ preventScroll: true });
  await nextFrame();
}

export function stillObscures(bar: Ref): boolean {
  freezeAnimations();
  const focused = focusedInPage();
  return focused !== undefined && barOver(focused) === elementOf(bar);
}

export function awaitsTimer(): boolean {
  return pageUses("timers");
}

export function focusedRef(): Ref | null {
  const element = focusedInPage();
  return element ? refOf(element) : null;
}

export function hidesTabStops(ref: Ref): boolean {
  return hasHiddenTabStops(elementOf(ref));
}

/** The most presses of Tab that can leave focus on this element without it being a trap. */
export function tabStopsWithin(ref: Ref): number {
  if (hidesTabStops(ref)) return Number.MAX_SAFE_INTEGER;
  return elementOf(ref).matches("[type^=date], [type=time], [type=month], [type=week]") ? 9 : 1;
}

export function focus(ref: Ref): boolean {
  (elementOf(ref) as Focusable).focus();
  return focusedRef() === ref;
}

export function blur(): void {
  focusedInPage()?.blur();
}

/** Scrolls the focused element out from under any bar. */
export async function prepareScreenshot(): Promise<void> {
  const element = focusedInPage();
  if (element && barOver(element)) element.scrollIntoView({ block: "center", behavior: "instant" });
  await nextFrame();
}

/** Keeps the page's scripts from hearing that an element loses focus. */
export function muteBlur(muted: boolean): void {
  for (const type of ["blur", "focusout"]) {
    if (muted) addEventListener(type, swallow, true);
    else removeEventListener(type, swallow, true);
  }
}

function swallow(event: Event): void {
  event.stopImmediatePropagation();
}
