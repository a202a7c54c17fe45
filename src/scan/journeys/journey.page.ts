import { nameInSteps } from "../../browser/dom/component.page.ts";
import { isTabStop } from "../../browser/dom/focus.page.ts";
import { type KeyboardAccess, keyboardAccess } from "../../browser/dom/mouse-only.page.ts";
import { accessibleName } from "../../browser/dom/name.page.ts";
import { lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { leadingText, queryDeep, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";

const MOST_NAMED = 12;

/** The control that a step uses. */
export interface Target {
  ref: Ref;
  hasWords: boolean;
  access: KeyboardAccess;
}

let target: Element | undefined;

/** Gives the name of an event. Playwright sends it to a step's target, which is how we get hold of that. */
export function awaitTarget(): string {
  const name = "a11y-quorum:target";
  const note = (event: Event): void => {
    target = event.composedPath()[0] as Element;
  };
  addEventListener(name, note, { capture: true, once: true });
  return name;
}

export function describeTarget(): Target | null {
  if (!target) return null;
  const isControl = (each: Element): boolean =>
    (each instanceof HTMLLabelElement && each.control !== null) || isTabStop(each);
  const control = [...renderedLineage(target)].find(isControl) ?? target;
  const words =
    accessibleName(control) || control.getAttribute("placeholder") || renderedText(control, 1);
  return { ref: lastingRefOf(control), hasWords: Boolean(words), access: keyboardAccess(control) };
}

/** What a person would find on the page, for the message of a step that failed. */
export function describePage(): string {
  const visible = (selector: string): Element[] => queryDeep(selector).filter(isVisible);
  const [heading] = visible("h1").map((each) => leadingText(each, 80));
  const [alert] = visible("[role=alert], [class*=error]")
    .map((each) => leadingText(each, 120))
    .filter(Boolean);
  const controls = [
    ...visible("button, input, select, textarea, [role=button]"),
    ...visible("a[href]"),
  ]
    .slice(0, MOST_NAMED)
    .map(nameInSteps);
  const parts = [
    `The page was “${heading ?? document.title.slice(0, 80)}”`,
    alert && `it said “${alert}”`,
    controls.length > 0 && `it had ${controls.join(", ")}`,
  ];
  return `${parts.filter(Boolean).join("; ")}.`;
}
