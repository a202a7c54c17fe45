import { shared } from "./shared.ts";
import { renderedLineage } from "./tree.ts";

/** The part of this frame that is being audited. */
export const scope = shared("scope", () => ({
  exclude: [] as string[],
  /** While a modal dialog hides the page, nothing else is audited. */
  dialog: [] as Element[],
}));

function isExcluded(element: Element): boolean {
  if (scope.exclude.length === 0) return false;
  const selector = scope.exclude.join(",");
  return [...renderedLineage(element)].some((ancestor) => ancestor.matches(selector));
}

export function isInScope(element: Element): boolean {
  if (isExcluded(element)) return false;
  if (scope.dialog.length === 0 || element === document.documentElement) return true;
  return [...renderedLineage(element)].some((ancestor) => scope.dialog.includes(ancestor));
}
