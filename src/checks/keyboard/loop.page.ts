import { consentPromptAround } from "../../browser/dom/consent.page.ts";
import { DIALOG, isPinned, overlayLayers } from "../../browser/dom/dialogs.page.ts";
import { tabStops } from "../../browser/dom/focus.page.ts";
import { accessibleName, describers } from "../../browser/dom/name.page.ts";
import { elementOf, type Ref } from "../../browser/dom/refs.page.ts";
import { BUTTON, LINK } from "../../browser/dom/roles.page.ts";
import {
  closestRendered,
  isInside,
  renderedLineage,
  rootOf,
} from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import type { Loop } from "./records.ts";

/** `texts` are what a screen reader says in the loop, and what a person can read on the page. */
export function describeLoop(
  refs: Ref[],
): Pick<Loop, "isDialog" | "controls"> & { texts: string[] } {
  const loop = [...new Set(refs)].map(elementOf);
  const controls = loop.filter((stop) => stop.matches(`${BUTTON}, ${LINK}`));
  const spoken = loop.flatMap(describers).map(({ textContent }) => textContent);
  const shown = [...new Set(loop.map(rootOf))]
    .flatMap((root) => (root instanceof Document ? [root.body] : [...root.children]))
    .map((element) => (element instanceof HTMLElement ? element.innerText : ""));
  return {
    isDialog: controls.some((control) => isInDialog(control, loop)),
    controls: controls.map(accessibleName),
    texts: [...loop.map(accessibleName), ...spoken, ...shown],
  };
}

/** A fixed box with no dialog role counts if it asks for consent, or blocks the whole page. */
function isInDialog(control: Element, loop: Element[]): boolean {
  if (closestRendered(control, DIALOG)) return true;
  const box = [...renderedLineage(control)].find(isPinned);
  // One that also holds other tab stops is the page's layout. Tab skips most radio buttons.
  const isOther = (stop: Element): boolean =>
    !loop.includes(stop) && isVisible(stop) && !stop.matches("[type=radio]");
  if (!box || tabStops(box).some(isOther)) return false;
  return consentPromptAround(control) !== undefined || isInside(control, overlayLayers());
}
