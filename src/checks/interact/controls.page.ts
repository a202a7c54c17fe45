import { nameInSteps } from "../../browser/dom/component.page.ts";
import { FOCUSABLE } from "../../browser/dom/focus.page.ts";
import { patternLocator } from "../../browser/dom/pattern.page.ts";
import { lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { leadingText, queryDeep } from "../../browser/dom/traversal.page.ts";
import { fieldsOf, submitButtonOf } from "./forms.page.ts";
import { revealingElements } from "./hover-rules.page.ts";
import { commits, isAboutConsent } from "./safety.page.ts";
import type { Snapshot } from "./snapshot.page.ts";

const OPENS = `summary, [aria-expanded], [aria-haspopup], [popovertarget], [commandfor], [data-toggle]:not([data-toggle=tooltip]),
  [data-bs-toggle]:not([data-bs-toggle=tooltip]), [role=combobox]`;
const PRESSED = `button, [type=button], [role=button], [role=switch], [role=checkbox], [role=slider], [role=link], [onclick],
  a[href='#']:is([role], [aria-controls]), a[href^='javascript:']`;
const LEAVES_PAGE =
  "a[href]:not([href^='#'], [href^='javascript:'], [role=button], [aria-expanded])";
const NATIVE_FIELD =
  "select, textarea, input:not([type=button], [type=submit], [type=reset], [type=image], [type=file], [type=color])";
const GROUPED = "[role=tab], [role=radio]:not(input)";
const LONGEST_LABEL = 100;

export type ControlKind = "press" | "choice" | "hover" | "field" | "form" | "pointer-down";

/** Something to operate. */
export interface Control {
  ref: Ref;
  kind: ControlKind;
  /** For the steps, such as “Branches”. */
  name: string;
  /** The same for controls that look and are wired alike. */
  likeness: string;
  /** It may accept, buy, delete, send or sign out. */
  commits: boolean;
}

/** An element's listeners: the source of each handler, by type of event. */
export type Listening = Map<Element, Record<string, string>>;

/** In the order in which to operate them: those that say that they open something come first. */
export function findControls({ shown }: Snapshot, listening: Listening): Control[] {
  // A styled checkbox is itself transparent, and its label stands for it.
  const standIns = (each: Element): Element[] => {
    const control = each instanceof HTMLLabelElement && each.control;
    return control && !shown.has(control) && control.checkVisibility() ? [each, control] : [each];
  };
  const elements = [...shown.keys()].filter((each) => each !== document.body).flatMap(standIns);
  const listens = (element: Element, types: RegExp): boolean =>
    Object.keys(listening.get(element) ?? {}).some((type) => types.test(type));
  const revealing = revealingElements();
  const pressable = elements.filter(
    (each) =>
      !each.matches(`${GROUPED}, ${LEAVES_PAGE}`) &&
      !submits(each) &&
      (!each.matches(NATIVE_FIELD) || each.matches("input:is([role=combobox], [aria-expanded])")),
  );
  const isWired = (each: Element): boolean =>
    isSmall(each) &&
    (listens(each, /^click$/) || (setsPointer(each) && !each.closest(`${FOCUSABLE}, label`)));
  const found: [ControlKind, Element[]][] = [
    ["press", pressable.filter((each) => each.matches(OPENS))],
    ["choice", elements.filter(isFirstUnchosen)],
    [
      "form",
      queryDeep("form").filter(
        (form) =>
          shown.has(submitButtonOf(form) ?? form) &&
          submitButtonOf(form) &&
          fieldsOf(form).length > 0,
      ),
    ],
    [
      "hover",
      elements.filter(
        (each) =>
          revealing.has(each) ||
          isTooltipTrigger(each) ||
          (isSmall(each) && listens(each, /^(mouse|pointer)(over|enter)$/)),
      ),
    ],
    [
      "press",
      pressable.filter((each) => !each.matches(OPENS) && (each.matches(PRESSED) || isWired(each))),
    ],
    [
      "field",
      elements.filter(
        (each) =>
          (each.matches("select") ||
            listens(each, /^focus(in)?$/) ||
            (each.matches(NATIVE_FIELD) && listens(each, /^(change|input|keyup|click)$/))) &&
          each.matches(FOCUSABLE),
      ),
    ],
    [
      "pointer-down",
      elements.filter(
        (each) =>
          isSmall(each) &&
          !each.matches(`${NATIVE_FIELD}, ${OPENS}, canvas, [role=slider]`) &&
          listens(each, /^(mouse|pointer)down$/),
      ),
    ],
  ];
  return found.flatMap(([kind, all]) =>
    all
      .filter(
        (each) =>
          isInScope(each) &&
          !each.closest(":disabled, [aria-disabled=true], [inert], [aria-hidden=true], .disabled"),
      )
      .slice(0, 200)
      .map((each) => describe(each, kind, listening.get(each))),
  );
}

function describe(
  element: Element,
  kind: ControlKind,
  listeners: Record<string, string> = {},
): Control {
  const wiring = ["data-toggle", "data-bs-toggle", "aria-haspopup"].map((name) =>
    element.getAttribute(name),
  );
  const named = kind === "form" ? (submitButtonOf(element) ?? element) : element;
  return {
    ref: lastingRefOf(element),
    kind,
    name: nameInSteps(named),
    likeness: [
      kind,
      patternLocator(element),
      wiring,
      Object.entries(listeners).join().replace(/\d+/g, ""),
    ].join(),
    commits: kind === "form" || kind === "hover" ? isAboutConsent(element) : commits(element),
  };
}

function submits(element: Element): boolean {
  const { form, type } = element as HTMLButtonElement;
  return (
    element.matches("button, input") &&
    Boolean(form) &&
    /^(submit|image|reset)$/.test(type) &&
    !element.matches(OPENS)
  );
}

/** One tab or radio button stands for its group. */
function isFirstUnchosen(element: Element): boolean {
  const group =
    element.matches(GROUPED) &&
    (element.closest("[role=tablist], [role=radiogroup]") ?? element.parentElement);
  if (!group) return false;
  const [, ...others] = group.querySelectorAll(GROUPED);
  return (
    element ===
    others.find(
      (each) =>
        !each.matches("[aria-selected=true], [aria-checked=true], [aria-disabled=true], :disabled"),
    )
  );
}

function isTooltipTrigger(element: Element): boolean {
  if (
    element.matches(
      "[data-toggle=tooltip], [data-bs-toggle=tooltip], [data-tooltip], [interestfor]",
    )
  )
    return true;
  const id = element.getAttribute("aria-describedby");
  return Boolean(id) && document.getElementById(id ?? "")?.role === "tooltip";
}

/** A larger element listens on behalf of what it holds. */
function isSmall(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return (
    width * height < (innerWidth * innerHeight) / 4 &&
    leadingText(element, LONGEST_LABEL + 1).length <= LONGEST_LABEL &&
    element.querySelectorAll(FOCUSABLE).length < 2
  );
}

function setsPointer(element: Element): boolean {
  const has = (each: Element | null): boolean =>
    each !== null && getComputedStyle(each).cursor === "pointer";
  return has(element) && !has(element.parentElement) && !element.querySelector(FOCUSABLE);
}
