import { formOf } from "../../browser/dom/fields.page.ts";
import { FOCUSABLE, holdsFocusable, isTabStop } from "../../browser/dom/focus.page.ts";
import { revealingElements } from "../../browser/dom/hover-styles.page.ts";
import { isControlSized, keyboardAccess, setsPointer } from "../../browser/dom/mouse-only.page.ts";
import { referredBy } from "../../browser/dom/name.page.ts";
import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { elementOf, lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { BUTTON, CONTROL, FIELD, isDisabled, LEAVES_PAGE } from "../../browser/dom/roles.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { visibleText } from "../../browser/dom/text.page.ts";
import { closestRendered, queryRendered } from "../../browser/dom/traversal.page.ts";
import { hasBox, isExposed, isRendered } from "../../browser/dom/visible.page.ts";
import { snapshot } from "../../browser/input/snapshot.page.ts";
import { declaredState } from "./facts.page.ts";
import { sendsItsForm } from "./forms.page.ts";
import type { Control, ControlKind } from "./plan.ts";

const TOOLTIP = "[data-toggle=tooltip], [data-bs-toggle=tooltip], [data-tooltip], [interestfor]";
const OPENS = `summary, [aria-expanded], [aria-haspopup], [popovertarget], [commandfor], [role=combobox],
  :is([data-toggle], [data-bs-toggle]):not(${TOOLTIP})`;
const PRESSED = `${BUTTON}, [role=switch], [role=checkbox], [role=slider], [role=link], [onclick],
  a[href='#']:is([role], [aria-controls]), a[href^='javascript:']`;
const GROUPED = "[role=tab], [role=radio]:not(input)";
/** Their values say what a library does with the control. */
const WIRING = /^(role|aria-haspopup|data-(\w+-)?(toggle|widget|action|dismiss))$/;

/** The source of each of an element's handlers, by type of event. */
type Listeners = Record<string, string>;

let listening = new Map<Element, Listeners>();
let revealing = new Set<Element>();

/** The most telling first. A framework hides its listeners, so the guesses are where it likely has some. */
const SEARCHES: [ControlKind, (element: Element) => boolean, isGuess?: true][] = [
  ["press", (each) => isPressed(each) && isCustom(each)],
  ["press", (each) => isPressed(each) && opens(each)],
  ["choice", standsForGroup],
  ["form", sendsItsForm],
  ["hover", showsOnHover],
  ["press", isPressed],
  ["field", actsAlone],
  ["paste", (each) => each.matches("[type=password]")],
  ["pointer-down", actsOnPointerDown],
  ["press", (each) => each.matches("a[href='#']") && mayBePressed(each), true],
  ["hover", (each) => each.matches(BUTTON) && !visibleText(each, 1), true],
];

/** `candidates` are all that any rule could apply to, even those that are disabled. */
export function findControls(listeners: [Ref, Listeners][]): {
  controls: Control[];
  candidates: Ref[];
} {
  listening = new Map(listeners.map(([ref, own]) => [elementOf(ref), own]));
  revealing = revealingElements();
  const elements = shownElements();
  const candidates = elements.filter((each) => each.matches(CONTROL));
  const found = new Map<ControlKind, Element[]>();
  const controls = SEARCHES.flatMap(([kind, isWanted, isGuess = false], index) => {
    const earlier = new Set(found.get(kind));
    const all = elements.filter((each) => !earlier.has(each) && isWanted(each));
    found.set(kind, [...earlier, ...all]);
    candidates.push(...all);
    return all
      .filter((each) => isInScope(each) && isExposed(each) && !isDisabled(each))
      .map((each) => ({
        ref: lastingRefOf(each),
        kind,
        isGuess,
        family: `${index} ${wiringOf(each)}`,
        likeness: likenessOf((kind === "form" && formOf(each)) || each),
      }));
  });
  return { controls, candidates: [...new Set(candidates)].map(lastingRefOf) };
}

export function isChosen(item: Element): boolean {
  return item.matches("[aria-selected=true], [aria-checked=true]");
}

export function takesDoubleClicks(element: Element): boolean {
  return takes(element, /^dblclick$/);
}

/** The tabs or radio buttons around one of them. */
export function groupOf(item: Element): { group: Element; items: Element[] } {
  const marked = closestRendered(item, "[role=tablist], [role=radiogroup]");
  const group = marked ?? item.parentElement ?? item;
  return { group, items: queryRendered(group, GROUPED) };
}

/** A styled checkbox is itself transparent, and its label stands for it. */
function shownElements(): Element[] {
  const { shown } = snapshot();
  return [...shown.keys()].flatMap((each) => {
    const field = each instanceof HTMLLabelElement && each.control;
    if (each === document.body) return [];
    return field && !shown.has(field) && isRendered(field) ? [each, field] : [each];
  });
}

function isPressed(element: Element): boolean {
  if (element.matches(PRESSED) || opens(element)) return mayBePressed(element);
  const looksClickable = (): boolean =>
    setsPointer(element) &&
    !element.matches(FOCUSABLE) &&
    !holdsFocusable(element) &&
    isControlSized(element);
  const isWired = takes(element, /^((dbl)?click|(mouse|pointer)(down|up))$/) || looksClickable();
  return isWired && mayBePressed(element) && keyboardAccess(element) !== "indirect";
}

function mayBePressed(element: Element): boolean {
  if (element.matches(`${GROUPED}, ${LEAVES_PAGE}, select, textarea`)) return false;
  if (element.matches(FIELD)) return element.matches("[role=combobox], [aria-expanded]");
  const submits = /^(submit|image|reset)$/.test((element as HTMLButtonElement).type);
  return !submits || !formOf(element) || element.matches(OPENS);
}

function isCustom(element: Element): boolean {
  return !element.matches("button, summary, input, a[href]") || !isTabStop(element);
}

/** A link to nowhere, with a hidden list after it, opens that list. */
function opens(element: Element): boolean {
  const next = element.matches("a[href='#']") && element.nextElementSibling;
  return element.matches(OPENS) || (next instanceof Element && !isRendered(next));
}

function showsOnHover(element: Element): boolean {
  if (revealing.has(element) || element.matches(TOOLTIP)) return true;
  const hasTooltip = referredBy(element, "aria-describedby").some(({ role }) => role === "tooltip");
  return hasTooltip || takes(element, /^(mouse|pointer)(over|enter)$/);
}

/** A field that no button sends can only be meant to act as it changes. */
function actsAlone(element: Element): boolean {
  if (!element.matches(FOCUSABLE) || element.matches("[type=file], [type=color]")) return false;
  if (listens(element, /^focus(in)?$/) || element.matches("select")) return true;
  const isField = element.matches(`:is(${FIELD}):not([readonly])`);
  return isField && (listens(element, /^(change|input|keyup|click)$/) || !formOf(element));
}

function actsOnPointerDown(element: Element): boolean {
  const needsTo = `${FIELD}, ${OPENS}, canvas, [role=slider]`;
  return takes(element, /^(mouse|pointer)down$/) && !element.matches(needsTo);
}

function standsForGroup(element: Element): boolean {
  if (!element.matches(GROUPED)) return false;
  const { items } = groupOf(element);
  const others = items.some(isChosen) ? items : items.slice(1);
  return element === others.find((each) => !isChosen(each) && !isDisabled(each));
}

/** A wrapper that has no box listens for what it holds. */
function listenersOf(element: Element): Listeners {
  const wrapper = element.parentElement ?? element;
  const outer = listening.has(wrapper) && !hasBox(wrapper) && listening.get(wrapper);
  return { ...outer, ...listening.get(element) };
}

function listens(element: Element, types: RegExp): boolean {
  return Object.keys(listenersOf(element)).some((type) => types.test(type));
}

/** It listens for itself, and not on behalf of many controls in it. */
function takes(element: Element, types: RegExp): boolean {
  const isOneControl = (): boolean => queryRendered(element, FOCUSABLE).length < 2;
  return listens(element, types) && isControlSized(element) && isOneControl();
}

function wiringOf({ attributes }: Element): string {
  const wiring = [...attributes].filter(({ name }) => WIRING.test(name));
  return wiring.map(({ name, value }) => `${name}=${value}`).join();
}

function likenessOf(element: Element): string {
  const handlers = Object.entries(listenersOf(element)).join().replace(/\d+/g, "");
  const state = declaredState(element)?.name;
  return [patternLocator(element), keyboardAccess(element), state, handlers].join();
}
