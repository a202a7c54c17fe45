import { DIALOG, overlayLayers } from "./dialogs.page.ts";
import { setsPointer } from "./mouse-only.page.ts";
import { CONTROL, PROGRESS } from "./roles.page.ts";
import { renderedText } from "./text.page.ts";
import { closestRendered, isInside, queryRendered } from "./traversal.page.ts";
import { isRendered, isVisible } from "./visible.page.ts";

const MENU = "nav, [role=menu], [role=listbox]";

/** The dialog among what has appeared, whether it is marked as one or only covers the page as one does. */
export function dialogAmong(
  appeared: Element[],
  showedBefore: (element: Element) => boolean,
): { dialog?: Element; isModal: boolean; coversPage: boolean } {
  const isNew = (element: Element): boolean => !showedBefore(element) && isRendered(element);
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
  return { dialog, isModal, coversPage };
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
