import { tabStops } from "../../browser/dom/focus.page.ts";
import { leadingText, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";

const DIALOG = "dialog, [role=dialog], [role=alertdialog], [aria-modal=true]";
const CONSENT = /cookie|consent/i;
const LONGEST_TEXT = 1000;
/** Shares of the window's width and height at which to look for a backdrop. */
const SAMPLES = [0.1, 0.5, 0.9];

/**
 * Whether a control in a focus loop belongs to a dialog. A fixed box with no dialog role counts if
 * it asks about cookies or blocks the whole page. A toolbar or a chat box does neither.
 */
export function isInDialog(control: Element, loop: Element[]): boolean {
  if ([...renderedLineage(control)].some((above) => above.matches(DIALOG))) return true;
  // Tab reaches only one radio button of a group, and never rests on an invisible focus guard.
  const others = tabStops().filter(
    (tabStop) => !loop.includes(tabStop) && isVisible(tabStop) && !tabStop.matches("[type=radio]"),
  );
  const box = overlayAround(control, others);
  if (!box) return false;
  if (asksAboutCookies(box, loop)) return true;
  return SAMPLES.every((x) =>
    SAMPLES.every((y) => {
      const hit = document.elementFromPoint(x * innerWidth, y * innerHeight);
      return hit !== null && overlayAround(hit, others) !== undefined;
    }),
  );
}

/** The nearest fixed box. One that also holds tab stops outside the loop is the page's own layout. */
function overlayAround(element: Element, others: Element[]): Element | undefined {
  const box = [...renderedLineage(element)].find(isFixed);
  return box && !others.some((tabStop) => box.contains(tabStop)) ? box : undefined;
}

/** A link called “Cookies” does not make a bar a consent prompt. Its other text must say so. */
function asksAboutCookies(box: Element, loop: Element[]): boolean {
  const labels = loop.map((tabStop) => leadingText(tabStop, LONGEST_TEXT));
  const text = leadingText(box, LONGEST_TEXT);
  return CONSENT.test(labels.reduce((rest, label) => rest.replace(label, ""), text));
}

function isFixed(element: Element): boolean {
  return getComputedStyle(element).position === "fixed";
}
