import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import { runTimers } from "../../browser/dom/activity-events.page.ts";
import { centreOf } from "../../browser/dom/box.ts";
import { nameInSteps } from "../../browser/dom/component.page.ts";
import { FOCUSABLE, type Focusable, focusedElement } from "../../browser/dom/focus.page.ts";
import { elementOf, lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { leadingText, queryDeep } from "../../browser/dom/traversal.page.ts";
import { nextFrame } from "../../browser/load/wait-for-page.page.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { type Change, type ControlState, changeBetween, stateOf } from "./changes.page.ts";
import { type Control, findControls } from "./controls.page.ts";
import { closersOf, tabStopsIn } from "./dialogs.page.ts";
import * as facts from "./facts.page.ts";
import {
  type FieldLooks,
  fieldsWithFormat,
  judgeErrors,
  looksOf,
  submitButtonOf,
} from "./forms.page.ts";
import { generatedTooltipOf } from "./hover-rules.page.ts";
import { findEndlessMotion, findSelfUpdating } from "./motion.page.ts";
import { commits } from "./safety.page.ts";
import { historyEntry, isInside, onlyIn, type Snapshot, takeSnapshot } from "./snapshot.page.ts";
import { SHORTCUT_SETTING } from "./words.ts";

export { cancelTimers } from "../../browser/dom/activity-events.page.ts";

const LONGEST_SETTLING_MS = 800;
const LONGEST_ROTATION_MS = 20_000;
const ROUNDS = 3;

/** Node names a snapshot by its position here. */
const marks: (Snapshot & ControlState)[] = [];
let looksBefore: FieldLooks = new Map();
let mutations = 0;
let firstEntry = 0;
let blockedByBrowser = false;

export function begin(listeners: [Ref, Record<string, string>][]): {
  controls: Control[];
  results: RawResult[];
} {
  const options = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(() => mutations++).observe(document, options);
  addEventListener(
    "invalid",
    (event) =>
      queueMicrotask(() =>
        setTimeout(() => {
          blockedByBrowser ||= !event.defaultPrevented;
        }),
      ),
    true,
  );
  firstEntry = historyEntry();
  const snapshot = takeSnapshot();
  const controls = findControls(
    snapshot,
    new Map(listeners.map(([ref, types]) => [elementOf(ref), types])),
  );
  return { controls, results: findEndlessMotion(snapshot) };
}

/** Runs the page's timers a few times over, and reports what changes each time. */
export async function selfUpdating(): Promise<RawResult[]> {
  const snapshots = [takeSnapshot()];
  while (snapshots.length <= ROUNDS && runTimers("all", LONGEST_ROTATION_MS)) {
    await settle(600);
    snapshots.push(takeSnapshot());
  }
  return snapshots.length > ROUNDS ? findSelfUpdating(snapshots) : [];
}

/** Lets the page finish what it has begun. Timers of up to this delay are run at once. */
export async function settle(longestTimerMs: number): Promise<void> {
  const end = performance.now() + LONGEST_SETTLING_MS;
  for (let round = 0, seen = -1; seen !== mutations && performance.now() < end; round++) {
    seen = mutations;
    freezeAnimations();
    // A page that polls always has a timer, so only the first few rounds run them.
    if (round < ROUNDS && runTimers("timeouts", longestTimerMs)) seen = -1;
    await nextFrame();
    if (document.getAnimations().some(({ playState }) => playState === "running")) seen = -1;
  }
}

export function mark(control: Ref): number {
  return marks.push({ ...takeSnapshot(), ...stateOf(elementOf(control)) }) - 1;
}

export function changeSince(earlier: number, control: Ref): Change {
  const after = { ...takeSnapshot(), ...stateOf(elementOf(control)) };
  return changeBetween(marks[earlier] ?? after, after, elementOf(control));
}

export function forgetMarks(): void {
  marks.length = 0;
}

export function anyShows(refs: Ref[]): boolean {
  const roots = refs.map(elementOf);
  return [...takeSnapshot().shown.keys()].some(
    (each) => roots.includes(each) || (each.matches(FOCUSABLE) && isInside(each, roots)),
  );
}

/** Hides what the page would not close, so that the controls under it can still be reached. */
export function hideByForce(earlier: number): void {
  const after = takeSnapshot();
  for (const root of onlyIn(after, marks[earlier] ?? after)) {
    if (root instanceof HTMLDialogElement) root.close();
    else (root as HTMLElement).style.setProperty("display", "none", "important");
  }
}

/** If the page only replaced its address, going back would leave it. */
export function goBack(): void {
  const added = historyEntry() - firstEntry;
  if (added > 0) history.go(-added);
}

export const factsOf = (ref: Ref): facts.Facts => facts.factsOf(elementOf(ref));
export const pointAt = (ref: Ref): facts.Point | null => facts.pointAt(elementOf(ref));
export const chosenBeside = (ref: Ref): Ref | null => facts.chosenBeside(elementOf(ref));
export const needsArrowKeys = (refs: Ref[]): boolean => facts.needsArrowKeys(refs.map(elementOf));
export const generatedTooltip = (ref: Ref): string => generatedTooltipOf(elementOf(ref));
export const nameOf = (ref: Ref): string => nameInSteps(elementOf(ref));
export const mutationCount = (): number => mutations;

export function coversContent(refs: Ref[], trigger: Ref): boolean {
  return facts.coversContent(refs.map(elementOf), elementOf(trigger), takeSnapshot());
}

/** A point just inside what has appeared, near to where the pointer is. */
export function pointInside(refs: Ref[], from: facts.Point): facts.Point | null {
  const box = refs
    .map((ref) => elementOf(ref).getBoundingClientRect())
    .sort((a, b) => b.width * b.height - a.width * a.height)[0];
  if (!box) return null;
  const centre = centreOf(box);
  const near = (at: number, middle: number, size: number): number =>
    middle + Math.max(-1, Math.min(1, (at - middle) / (size / 2))) * Math.max(0, size / 2 - 8);
  const point = { x: near(from.x, centre.x, box.width), y: near(from.y, centre.y, box.height) };
  return point.x > 0 && point.y > 0 && point.x < innerWidth && point.y < innerHeight ? point : null;
}

export function tabStopsWithin(refs: Ref[]): Ref[] {
  return tabStopsIn(refs.map(elementOf)).map(lastingRefOf);
}

/** The first few tab stops in a control or around it, and the button that follows it. */
export function tabStopsNear(ref: Ref): { ref: Ref; mayBePressed: boolean }[] {
  const control = elementOf(ref);
  const next = control.nextElementSibling?.matches("button") ? [control.nextElementSibling] : [];
  return tabStopsIn([control.closest("a[href], button") ?? control, ...next])
    .slice(0, 3)
    .map((stop) => ({
      ref: lastingRefOf(stop),
      mayBePressed:
        !commits(stop) && stop.matches("button, [role=button], [aria-expanded], [href^='#']"),
    }));
}

export function closers(dialog: Ref): { safe: Ref[]; hasOthers: boolean } {
  const { safe, hasOthers } = closersOf(elementOf(dialog));
  return { safe: safe.map(lastingRefOf), hasOthers };
}

export function focus(ref: Ref): boolean {
  (elementOf(ref) as Focusable).focus?.();
  return focusedElement() === elementOf(ref);
}

export function blur(): void {
  focusedElement()?.blur();
}

/** The element with focus, unless there is none or it no longer shows. */
export function focused(
  within: Ref[] = [],
): { ref: Ref; isInside: boolean; isGuard: boolean } | null {
  const element = focusedElement();
  if (!element?.checkVisibility({ visibilityProperty: true })) return null;
  const { width, height } = element.getBoundingClientRect();
  const roots = within.map(elementOf);
  const holdsRoot = roots.some((root) => element.contains(root));
  return {
    ref: lastingRefOf(element),
    isInside: isInside(element, roots) || holdsRoot,
    isGuard: width * height <= 1,
  };
}

export function formParts(form: Ref): { button: Ref | null; withFormat: Ref[] } {
  const button = submitButtonOf(elementOf(form));
  return {
    button: button ? lastingRefOf(button) : null,
    withFormat: fieldsWithFormat(elementOf(form)).map(lastingRefOf),
  };
}

export function beforeSubmitting(form: Ref): void {
  blockedByBrowser = false;
  looksBefore = looksOf(elementOf(form));
}

/** Null if the browser itself showed the error. */
export function errorsSince(earlier: number, form: Ref, wasWrong: boolean): RawResult[] | null {
  const after = takeSnapshot();
  if (blockedByBrowser) return null;
  blur();
  freezeAnimations();
  return judgeErrors({
    before: marks[earlier] ?? after,
    after,
    looksBefore,
    looksAfter: looksOf(elementOf(form)),
    wasWrong,
  });
}

export function root(): Ref {
  return lastingRefOf(document.documentElement);
}

export function offersShortcutSetting(): boolean {
  return queryDeep("label, button, a, summary, [role=switch]").some((each) =>
    SHORTCUT_SETTING.test(`${leadingText(each, 80)} ${each.ariaLabel}`),
  );
}
