import { type Change, changeAttributes } from "./change.page.ts";

const FOCUSABLE = "a[href], area[href], button, input, select, textarea, summary, iframe";

export function fixTabindex(element: Element): Change {
  const outcome = "so that the focus follows the order of the page.";
  return element.matches(FOCUSABLE)
    ? changeAttributes(element, { tabindex: null }, `Remove tabindex, ${outcome}`)
    : changeAttributes(element, { tabindex: "0" }, `Set tabindex to 0, ${outcome}`);
}
