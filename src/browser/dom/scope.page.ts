import { shared } from "./shared.page.ts";
import { isInside, queryDeep, renderedDescendants, renderedLineage } from "./traversal.page.ts";

/** The part of this frame that is being audited. */
export const scope = shared("scope", () => ({
  exclude: [] as string[],
  /** While a modal dialog hides the page, nothing else is audited. */
  dialog: [] as Element[],
  /** While the page behind a dialog is audited: the dialog, and what it shuts off. */
  leftOut: [] as Element[],
  /** What a control has opened, while only that is audited. */
  part: [] as Element[],
}));

function isExcluded(element: Element): boolean {
  if (scope.exclude.length === 0) return false;
  const selector = scope.exclude.join(",");
  return [...renderedLineage(element)].some((ancestor) => ancestor.matches(selector));
}

export function isInScope(element: Element): boolean {
  if (isExcluded(element) || (scope.leftOut.length > 0 && isInside(element, scope.leftOut)))
    return false;
  const roots = scope.part.length > 0 ? scope.part : scope.dialog;
  if (roots.length === 0 || element === document.documentElement) return true;
  return [...renderedLineage(element)].some((ancestor) => roots.includes(ancestor));
}

/** Every element; or, while only what a control has opened is audited, every element of that. */
export function elementsInPart(): Element[] {
  if (scope.part.length === 0) return queryDeep("*");
  return scope.part.flatMap((root) => [root, ...renderedDescendants(root)]);
}
