import { computeAccessibleName } from "dom-accessibility-api";
import { nameInSteps } from "../../browser/dom/component.page.ts";
import { FOCUSABLE } from "../../browser/dom/focus.page.ts";
import { leadingText, queryDeep, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { type RawResult, resultOn } from "../../engines/output.page.ts";

const MOST_NAMED = 12;
const COMPOSITE =
  "[role=listbox], [role=menu], [role=menubar], [role=tree], [role=grid], [role=tablist], [role=radiogroup], [role=toolbar]";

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

export function judgeTarget(wasFoundByCss: boolean, isPressed: boolean): RawResult[] {
  if (!target) return [];
  const lineage = [...renderedLineage(target)];
  const control = lineage.find(
    (each) =>
      (each.matches(FOCUSABLE) && !each.matches("[tabindex^='-']")) ||
      (each instanceof HTMLLabelElement && each.control),
  );
  const isReachable =
    control || lineage.some((each) => each.matches(COMPOSITE)) || target.querySelector(FOCUSABLE);
  const named = control ?? target;
  const hasWords =
    computeAccessibleName(named) || named.getAttribute("placeholder") || leadingText(named, 1);
  const fail = (rule: string, message: string): RawResult[] =>
    resultOn(named, { rule, outcome: "failed", message });
  return [
    ...(wasFoundByCss && !hasWords
      ? fail(
          "journey-nameless",
          "The journey could find it only by CSS, since it has no name and no text.",
        )
      : []),
    ...(isPressed && !isReachable
      ? fail(
          "journey-pointer-only",
          "The journey has to click it, but it cannot take keyboard focus.",
        )
      : []),
  ];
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
