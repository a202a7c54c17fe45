import { NATIVELY_FOCUSABLE } from "../../browser/dom/focus.page.ts";
import { type Change, changeAttributes } from "./change.page.ts";

export function fixTabindex(element: Element): Change {
  const outcome = "so that the focus follows the order of the page.";
  return element.matches(NATIVELY_FOCUSABLE)
    ? changeAttributes(element, { tabindex: null }, `Remove tabindex, ${outcome}`)
    : changeAttributes(element, { tabindex: "0" }, `Set tabindex to 0, ${outcome}`);
}

export function addTabStop(region: Element): Change | undefined {
  if (region.matches("html, body, [tabindex]")) return undefined;
  const summary = "Set tabindex to 0, so that the keyboard can reach the region and scroll it.";
  return changeAttributes(region, { tabindex: "0" }, summary);
}
