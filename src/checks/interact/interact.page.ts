// What the probes may ask of the page. Node knows an element by its ref, and a moment by its mark.

import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import type { Point } from "../../browser/dom/box.ts";
import * as consent from "../../browser/dom/consent.page.ts";
import { formOf } from "../../browser/dom/fields.page.ts";
import {
  canTakeFocus,
  FOCUSABLE,
  type Focusable,
  focusedElement,
  tabStopsIn,
} from "../../browser/dom/focus.page.ts";
import { generatedTooltipOf } from "../../browser/dom/hover-styles.page.ts";
import { keyboardAccess } from "../../browser/dom/mouse-only.page.ts";
import { elementOf, lastingRefOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { CONTROL, FIELD } from "../../browser/dom/roles.page.ts";
import * as names from "../../browser/dom/step-name.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import {
  closestRendered,
  isInside,
  queryDeep,
  renderedLineage,
} from "../../browser/dom/traversal.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";
import { mutationCount, noteChange } from "../../browser/input/changes.page.ts";
import * as pointer from "../../browser/input/pointer.page.ts";
import { historyEntry, onlyIn, snapshot } from "../../browser/input/snapshot.page.ts";
import { type Change, changeBetween, type Moment, momentOf } from "./changes.page.ts";
import * as controls from "./controls.page.ts";
import * as facts from "./facts.page.ts";
import * as forms from "./forms.page.ts";
import * as motion from "./motion.page.ts";
import * as popups from "./popups.page.ts";
import type { Motion, Records } from "./records.ts";
import * as safety from "./safety.page.ts";
import { SETTINGS, SHORTCUT_SETTING } from "./words.ts";

export { dropUnlistedTransitions } from "../../browser/display/rest-state.page.ts";
export { runOutTimers } from "./time-limit.page.ts";

const MOST_NEIGHBOURS = 4;

const marks: (Moment & { control: Ref; scroll: Point })[] = [];
const firstEntry = historyEntry();
let sent: { form: Element; looks: forms.Looks; invalidEvents: Event[] } | undefined;

addEventListener("invalid", (event) => sent?.invalidEvents.push(event), true);

export const factsOf = byRef(facts.factsOf);
export const nameOf = byRef(names.uniqueNameOf);
export const shortNameOf = byRef(names.shortNameOf);
export const centre = byRef(pointer.centre);
export const pointAt = byRef(pointer.pointAt);
export const warnsOfChange = byRef(facts.warnsOfChange);
export const isKeypadKey = byRef(facts.isKeypadKey);
export const isChosen = byRef(controls.isChosen);
export const takesDoubleClicks = byRef(controls.takesDoubleClicks);
export const commits = byRef(safety.commits);
export const mayOpenSomething = byRef(safety.mayOpenSomething);
export const mayAskConsent = byRef(consent.mayAskConsent);
export const generatedTooltip = byRef(generatedTooltipOf);
export const tryPasting = byRef(forms.tryPasting);
export const { animationsAndMedia, scriptedMotion, timedMotion } = motion;
export const { findControls } = controls;

export function root(): Ref {
  return lastingRefOf(document.documentElement);
}

export function mark(control: Ref): number {
  return (
    marks.push({ ...momentOf(elementOf(control)), control, scroll: { x: scrollX, y: scrollY } }) - 1
  );
}

export function changeSince(id: number): Change {
  const control = elementOf(markAt(id).control);
  return changeBetween(markAt(id), momentOf(control), control);
}

export function updatesAcross(ids: number[]): Motion[] {
  return motion.updatesAcross(ids.map(markAt));
}

/** Says whether the window had to move. */
export function scrollBack(id: number): boolean {
  const [{ x, y }, from] = [markAt(id).scroll, `${scrollX} ${scrollY}`];
  scrollTo({ left: x, top: y, behavior: "instant" });
  return from !== `${scrollX} ${scrollY}`;
}

/** It changes with every mutation and every move of focus, and costs no walk of the DOM. */
export function activity(): string {
  return `${mutationCount()} ${refOf(focusedElement() ?? document.documentElement)}`;
}

export function anyShows(refs: Ref[]): boolean {
  const roots = refs.map(elementOf);
  // A wrapper may have no size, while what it holds shows.
  return (
    roots.some(isRendered) &&
    [...snapshot().shown.keys()].some(
      (each) => roots.includes(each) || (each.matches(FOCUSABLE) && isInside(each, roots)),
    )
  );
}

/** Hides what the page would not close. */
export function hideByForce(id: number): void {
  for (const layer of onlyIn(snapshot(), markAt(id))) {
    if (layer instanceof HTMLDialogElement) layer.close();
    else (layer as HTMLElement).style.setProperty("display", "none", "important");
  }
}

/** If the page only replaced its address, going back would leave it. */
export function goBack(): void {
  const added = historyEntry() - firstEntry;
  if (added > 0) history.go(-added);
}

export function finishControl(): void {
  marks.length = 0;
  blur();
}

/** A group may pass focus on to one of its items. */
export function focus(ref: Ref): boolean {
  (elementOf(ref) as Focusable).focus?.();
  return isInside(focusedElement(), [elementOf(ref)]);
}

export function blur(): void {
  focusedElement()?.blur();
}

/** The element with focus, unless there is none or it no longer shows. */
export function focused(
  within: Ref[] = [],
): { ref: Ref; isInside: boolean; isGuard: boolean } | null {
  const element = focusedElement();
  if (!element || !isRendered(element)) return null;
  const { width, height } = element.getBoundingClientRect();
  const roots = within.map(elementOf);
  const holdsRoot = roots.some((each) => isInside(each, [element]));
  return {
    ref: lastingRefOf(element),
    isInside: holdsRoot || isInside(element, roots),
    isGuard: width * height <= 1,
  };
}

export function tabStopsWithin(refs: Ref[]): Ref[] {
  return tabStopsIn(refs.map(elementOf)).map(lastingRefOf);
}

/** The first few tab stops in a control or around it, and the button that follows it. */
export function tabStopsAt(ref: Ref): Ref[] {
  const control = elementOf(ref);
  const next = control.nextElementSibling?.matches("button") ? [control.nextElementSibling] : [];
  const around = closestRendered(control, "a[href], button, [tabindex='0']") ?? control;
  // The arrow keys may reach an item of a toolbar that Tab does not.
  const own = keyboardAccess(around) === "indirect" && canTakeFocus(around) ? [around] : [];
  return [...own, ...tabStopsIn([around, ...next])].slice(0, 3).map(lastingRefOf);
}

/** Null if pressing them cannot settle it: they are many, or one is a field that takes the value typed. */
export function tabStopsBeside(ref: Ref): Ref[] | null {
  const stops = tabStopsIn([...renderedLineage(elementOf(ref))].slice(1, 3));
  return stops.length > MOST_NEIGHBOURS || stops.some((each) => each.matches(FIELD))
    ? null
    : stops.map(lastingRefOf);
}

export function wordsIn(refs: Ref[]): string {
  return refs.map((ref) => renderedText(elementOf(ref), 80)).join(" ");
}

/** Where Tab enters the group of an item, and the item that is chosen. */
export function groupOf(ref: Ref): { entry: Ref | null; chosen: Ref | null } {
  const { group, items } = controls.groupOf(elementOf(ref));
  const [entry, chosen] = [tabStopsIn([group])[0], items.find(controls.isChosen) ?? items[0]];
  return {
    entry: entry ? lastingRefOf(entry) : null,
    chosen: chosen ? lastingRefOf(chosen) : null,
  };
}

export function closers(dialog: Ref): { safe: Ref[]; hasOthers: boolean } {
  const { safe, hasOthers } = safety.closersOf(elementOf(dialog));
  return { safe: safe.map(lastingRefOf), hasOthers };
}

export function needsArrowKeys(refs: Ref[]): boolean {
  return popups.needsArrowKeys(refs.map(elementOf));
}

export function describePopup(refs: Ref[], trigger: Ref, from: Point): popups.Popup {
  return popups.describePopup(refs.map(elementOf), elementOf(trigger), from);
}

export function fieldWithFormat(button: Ref): Ref | null {
  const form = formOf(elementOf(button));
  const field = form && forms.fieldWithFormat(form);
  return field ? lastingRefOf(field) : null;
}

export function beforeSubmitting(button: Ref): void {
  const form = formOf(elementOf(button)) ?? document.body;
  sent = { form, looks: forms.looksOf(form), invalidEvents: [] };
}

/** An alert, or the browser's own bubble, says all that needs saying. */
export function errorsSince(id: number, alerted: boolean, wasEmpty: boolean): forms.Errors {
  const { form = document.body, looks = new Map(), invalidEvents = [] } = sent ?? {};
  const showsBubble =
    !(form as HTMLFormElement).noValidate && invalidEvents.some((each) => !each.defaultPrevented);
  // That also closes the bubble, which would lie over the text that is audited next.
  blur();
  if (alerted || showsBubble) return { form: lastingRefOf(form), fields: [], messages: [] };
  freezeAnimations();
  noteChange();
  return forms.errorsOf(form, markAt(id), looks, wasEmpty);
}

export function shortcutSetting(): Records["shortcut"]["setting"] {
  const names = queryDeep(`${CONTROL}, label`).map(
    (each) => `${renderedText(each, 80)} ${each.ariaLabel}`,
  );
  if (names.some((name) => SHORTCUT_SETTING.test(name))) return "on the page";
  return names.some((name) => SETTINGS.test(name)) ? "perhaps elsewhere" : "none";
}

function markAt(id: number): (typeof marks)[number] {
  const moment = marks[id];
  if (!moment) throw new Error(`The page has no mark ${id}.`);
  return moment;
}

function byRef<Subject extends Element, Result>(
  read: (element: Subject) => Result,
): (ref: Ref) => Result {
  return (ref) => read(elementOf(ref) as Subject);
}
