import { shared } from "./shared.page.ts";
import type { Root } from "./traversal.page.ts";

// Read before `patches/stylesheets.page.ts` hides adopted sheets from the engines.
const getters = shared("adopted-sheets", () =>
  [Document, ShadowRoot].map(
    ({ prototype }) => Object.getOwnPropertyDescriptor(prototype, "adoptedStyleSheets")?.get,
  ),
);

/** The live list. A sheet that is added to it needs no element, so no CSP or script objects. */
export function adoptedSheetsOf(root: Root): CSSStyleSheet[] {
  return getters[root instanceof Document ? 0 : 1]?.call(root) ?? [];
}

/** Adds a sheet to these roots, and gives a function that removes it. */
export function adopt(sheet: CSSStyleSheet, roots: Root[]): () => void {
  for (const root of roots) adoptedSheetsOf(root).push(sheet);
  return () => {
    for (const sheets of roots.map(adoptedSheetsOf)) {
      if (sheets.includes(sheet)) sheets.splice(sheets.indexOf(sheet), 1);
    }
  };
}
