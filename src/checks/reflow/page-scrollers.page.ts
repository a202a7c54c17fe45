import { hasOwnOverflow } from "../../browser/dom/clipping.page.ts";
import { MAIN } from "../../browser/dom/roles.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";

const SMALLEST_SHARE_OF_WINDOW = 0.4;

/**
 * The containers that scroll the page's content in place of the window, as in many app layouts. A
 * box that scrolls one part of the page, such as a table or a carousel, is not one of them.
 */
export function pageScrollers(): Element[] {
  return queryDeep("*").filter((element) => {
    const { overflowX, scrollSnapType } = getComputedStyle(element);
    if (!/auto|scroll/.test(overflowX) || /^(x|inline|both)/.test(scrollSnapType)) return false;
    if (element.matches("textarea, select") || !hasOwnOverflow(element)) return false;
    if (!isVisible(element) || shareOfWidth(element) <= 0) return false;
    return element.matches(MAIN) || element.querySelector(MAIN) !== null || fillsWindow(element);
  });
}

/** It takes up much of a window that does not scroll far, and its height does not follow its content. */
function fillsWindow(element: Element): boolean {
  const { clientHeight, scrollHeight } = element;
  const share = shareOfWidth(element) * (clientHeight / innerHeight);
  const windowScrolls = document.documentElement.scrollHeight > innerHeight * 1.5;
  if (windowScrolls || share < SMALLEST_SHARE_OF_WINDOW) return false;
  const reachesBottom = Math.abs(element.getBoundingClientRect().bottom - innerHeight) <= 1;
  return scrollHeight > clientHeight || reachesBottom;
}

function shareOfWidth(element: Element): number {
  const { left, right } = element.getBoundingClientRect();
  return (Math.min(right, innerWidth) - Math.max(left, 0)) / innerWidth;
}
