import { pageUses } from "../../browser/dom/activity.ts";
import { elementOf, type Ref, refOf } from "../../browser/dom/refs.ts";
import { rememberScrolling } from "../../browser/dom/scroll-positions.ts";
import { leadingText } from "../../browser/dom/tree.ts";
import { nextFrame } from "../../browser/settle.page.ts";
import { stillAnimations } from "../../browser/view.page.ts";
import { type Focusable, focusedElement, hasHiddenStops, likelyTabStops } from "./focusable.ts";
import { repaintsOnFocus, restingLook } from "./indicator.ts";
import type { Direction } from "./keys.ts";
import { Recorder } from "./recorder.ts";
import { barOver } from "./sticky-bars.ts";

export { describeTrap } from "./ways-out.ts";

let recorder: Recorder;
let putBack: (() => void) | undefined;

/** Starts to watch, and gives the number of stops to expect. */
export function begin(): number {
  const focused = focusedElement();
  const restoreScrolling = rememberScrolling();
  recorder = new Recorder();
  putBack = () => {
    recorder.stop();
    muteBlur(recorder.returnedTo.size > 0);
    focusedElement()?.blur();
    focused?.focus({ preventScroll: true });
    muteBlur(false);
    stillAnimations();
    restoreScrolling();
  };
  return likelyTabStops().length;
}

export function end(): void {
  putBack?.();
}

export function startLap(): void {
  recorder.startLap();
}

/** Makes the next press land on the first stop, or on the last. Chrome has no command for that. */
export function startFromEdge(direction: Direction): void {
  const edge = document.createElement("span");
  edge.tabIndex = direction === "forward" ? 1 : 0;
  edge.style.position = "fixed";
  document.documentElement[direction === "forward" ? "prepend" : "append"](edge);
  muteBlur(recorder.returnedTo.size > 0);
  edge.focus({ preventScroll: true });
  muteBlur(false);
  edge.remove();
}

export function progress(): { inLap: number; total: number; left: boolean } {
  recorder.look();
  return { inLap: recorder.inLap.size, total: recorder.stops.size, left: recorder.left };
}

export function sawTopBar(): boolean {
  return recorder.sawTopBar;
}

export function departures(): number {
  return recorder.departures;
}

/** Ends the walk, and gives the stops to which a script sent focus back. */
export function trapSuspects(): Ref[] {
  recorder.walking = false;
  return [...recorder.returnedTo].map(refOf);
}

/** The stops that only pixels can clear, by kind. */
export function doubtfulStops(): Ref[][] {
  blur();
  stillAnimations();
  return [...recorder.doubtful.values()]
    .flatMap((alike) => [...Map.groupBy(alike, restingLook).values()])
    .filter(([first]) => first && !repaintsOnFocus(first))
    .map((kind) => kind.map(refOf));
}

/** Each bar that hid a stop, with the words of the first stop that it hid. */
export function coveringBars(): { ref: Ref; example: string }[] {
  return [...recorder.covered].map(([bar, covered]) => ({
    ref: refOf(bar),
    example: covered[0] ? leadingText(covered[0].stop, 60) : "",
  }));
}

/** Returns to the moment at which a bar first hid a stop. */
export async function revisit(bar: Ref): Promise<void> {
  const [first] = recorder.covered.get(elementOf(bar)) ?? [];
  scrollTo({ top: first?.top, behavior: "instant" });
  first?.stop.focus({ preventScroll: true });
  await nextFrame();
}

export function stillCovers(bar: Ref): boolean {
  stillAnimations();
  const focused = focusedElement();
  return focused !== undefined && barOver(focused) === elementOf(bar);
}

export function awaitsTimer(): boolean {
  return pageUses("timers");
}

export function focusedRef(): Ref | null {
  const element = focusedElement();
  return element ? refOf(element) : null;
}

export function isOpaque(ref: Ref): boolean {
  return hasHiddenStops(elementOf(ref));
}

/** The most presses of Tab that may rightly leave focus on this one element. */
export function stopsWithin(ref: Ref): number {
  if (isOpaque(ref)) return Number.MAX_SAFE_INTEGER;
  return elementOf(ref).matches("[type^=date], [type=time], [type=month], [type=week]") ? 9 : 1;
}

export function focus(ref: Ref): boolean {
  (elementOf(ref) as Focusable).focus();
  return focusedRef() === ref;
}

export function blur(): void {
  focusedElement()?.blur();
}

/** Brings the focused element clear of any bar, ready for a picture. */
export async function pose(): Promise<void> {
  const element = focusedElement();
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
