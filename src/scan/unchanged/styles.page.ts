import { adoptedSheetsOf } from "../../browser/dom/adopted-sheets.page.ts";
import { allRoots } from "../../browser/dom/traversal.page.ts";

/** The CSS that has no file. A script may have added rules to it that the DOM does not show. */
export function inlineRules(): string[] {
  return [...allRoots()]
    .flatMap((root) => [...root.styleSheets, ...adoptedSheetsOf(root)])
    .filter(({ href }) => !href)
    .flatMap(({ cssRules }) => [...cssRules].map(({ cssText }) => cssText));
}
