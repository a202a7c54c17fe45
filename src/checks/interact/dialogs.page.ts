import { isConsentPrompt } from "../../browser/dom/consent.page.ts";
import { DIALOG, overlayLayers } from "../../browser/dom/dialogs.page.ts";
import { isTabStop, tabStops } from "../../browser/dom/focus.page.ts";
import { setsPointer } from "../../browser/dom/mouse-only.page.ts";
import { accessibleName } from "../../browser/dom/name.page.ts";
import { lastingRefOf } from "../../browser/dom/refs.page.ts";
import { BUTTON, CONTROL } from "../../browser/dom/roles.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { closestRendered, isInside, queryRendered } from "../../browser/dom/traversal.page.ts";
import { isRendered, isVisible } from "../../browser/dom/visible.page.ts";
import { PROGRESS } from "./motion.page.ts";
import type { Effect } from "./records.ts";
import { commits } from "./safety.page.ts";
import type { Snapshot } from "./snapshot.page.ts";
import { CLOSES } from "./words.ts";

const MENU = "nav, [role=menu], [role=listbox]";
const DISMISSES =
  "[data-dismiss], [data-bs-dismiss], [formmethod=dialog], [method=dialog] button, [class*=close]";

/** The dialog that has appeared, whether it is marked as one or only covers the page as one does. */
export function dialogAmong(
  appeared: Element[],
  before: Snapshot,
): Pick<Effect, "dialog" | "coversPage"> {
  const isNew = (element: Element): boolean => !before.shown.has(element) && isRendered(element);
  const layers = appeared.length > 0 ? overlayLayers().filter(isNew) : [];
  const coversPage = layers.length > 0;
  const marked = appeared
    .flatMap((root) => [closestRendered(root, DIALOG), ...queryRendered(root, DIALOG)])
    .find((each) => each && isNew(each) && (offersAction(each) || !holds(each, PROGRESS)));
  // A full-screen menu may rightly leave focus on its button, and follow that in the tab order.
  const unmarked = (): Element | undefined =>
    appeared.find(
      (root) =>
        isInside(root, layers) && renderedText(root, 1) && offersAction(root) && !holds(root, MENU),
    );
  const dialog = marked ?? unmarked();
  const isModal = coversPage || dialog?.matches(":modal, [aria-modal=true]") === true;
  return { coversPage, dialog: dialog && { ref: lastingRefOf(dialog), isModal } };
}

export function tabStopsIn(roots: Element[]): Element[] {
  return [...new Set(roots.flatMap((root) => [...[root].filter(isTabStop), ...tabStops(root)]))];
}

/** The tab stops that may close a dialog, the likeliest first, and whether it has any that we may not press. */
export function closersOf(dialog: Element): { safe: Element[]; hasOthers: boolean } {
  if (isConsentPrompt(dialog)) return { safe: [], hasOthers: true };
  const stops = tabStops(dialog).filter(
    (each) => each.matches(`${BUTTON}, a, [tabindex]`) && isVisible(each),
  );
  const rank = (each: Element): number => {
    const name = `${accessibleName(each)} ${renderedText(each, 40)}`;
    return Number(each.matches(DISMISSES) || CLOSES.test(name) || /[×✕✖]/.test(name));
  };
  const staysHere = `${BUTTON}, a[href^='#'], a[href^='javascript:']`;
  const safe = stops.filter(
    (each) => !commits(each) && (rank(each) > 0 || each.matches(staysHere)),
  );
  const hasOthers = stops.some((each) => commits(each) || each.matches("[type=submit]"));
  return { safe: safe.sort((a, b) => rank(b) - rank(a)), hasOthers };
}

/** A layer that only says "Loading" offers none, and is no dialog. */
function offersAction(layer: Element): boolean {
  return queryRendered(layer, "*").some(
    (each) =>
      isVisible(each) && (each.matches(`${CONTROL}, [onclick], [tabindex]`) || setsPointer(each)),
  );
}

function holds(element: Element, selector: string): boolean {
  return element.matches(selector) || queryRendered(element, selector).length > 0;
}
