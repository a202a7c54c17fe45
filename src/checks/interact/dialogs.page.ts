import { tabStops } from "../../browser/dom/focus.page.ts";
import { leadingText, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { commits } from "./safety.page.ts";
import { isInside } from "./snapshot.page.ts";
import { CLOSES } from "./words.ts";

const DIALOG = "dialog, [role=dialog], [role=alertdialog], [aria-modal=true]";
const BUTTON = "button, [role=button], [type=button], a[href^='#'], a[href^='javascript:']";
const DISMISSES =
  "[data-dismiss], [data-bs-dismiss], [formmethod=dialog], [method=dialog] button, [class*=close]";
const CORNERS = [
  [0.03, 0.03],
  [0.97, 0.03],
  [0.03, 0.97],
  [0.97, 0.97],
] as const;

/** The dialog that has appeared, whether it is marked as one or only covers the page as one does. */
export function dialogAmong(
  appeared: Element[],
): { element: Element; isModal: boolean } | undefined {
  const marked = appeared
    .flatMap((root) => [root.closest(DIALOG), ...root.querySelectorAll(DIALOG)])
    .find((each) => each?.checkVisibility({ visibilityProperty: true }));
  const covers = CORNERS.every(([x, y]) => {
    const hit = document.elementFromPoint(x * innerWidth, y * innerHeight);
    return hit !== null && isInside(hit, appeared) && isFixed(hit);
  });
  if (marked)
    return { element: marked, isModal: covers || marked.matches(":modal, [aria-modal=true]") };
  const element = covers
    ? appeared.find((root) => isFixed(root) && leadingText(root, 1))
    : undefined;
  // A full-screen menu may rightly leave focus on its button, and follow that in the tab order.
  const isMenu = element?.matches(
    "nav, [role=menu], [role=listbox], :has(nav, [role=menu], [role=listbox])",
  );
  return element && !isMenu ? { element, isModal: true } : undefined;
}

export function tabStopsIn(roots: Element[]): Element[] {
  return tabStops().filter((each) => isInside(each, roots));
}

/** The tab stops that may close a dialog, the likeliest first, and whether it has any that we may not press. */
export function closersOf(dialog: Element): { safe: Element[]; hasOthers: boolean } {
  const stops = tabStopsIn([dialog]).filter(
    (each) =>
      each.matches(`${BUTTON}, [type=submit], a, [tabindex]`) && each !== dialog && isVisible(each),
  );
  const rank = (each: Element): number => {
    const name = `${each.ariaLabel ?? ""} ${leadingText(each, 40)} ${each.getAttribute("value") ?? ""}`;
    return Number(each.matches(DISMISSES) || CLOSES.test(name) || /[×✕✖]/.test(name));
  };
  const safe = stops.filter((each) => !commits(each) && (rank(each) > 0 || each.matches(BUTTON)));
  const hasOthers = stops.some((each) => commits(each) || each.matches("[type=submit]"));
  return { safe: safe.sort((a, b) => rank(b) - rank(a)), hasOthers };
}

function isFixed(element: Element): boolean {
  return [...renderedLineage(element)].some((each) => getComputedStyle(each).position === "fixed");
}
