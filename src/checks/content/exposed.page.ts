import { computeAccessibleName } from "dom-accessibility-api";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { type RawResult, resultOn } from "../../engines/output.page.ts";

/** The matching elements that a screen reader meets. */
export function exposed(selector: string): Element[] {
  return queryDeep(selector).filter(
    (each) =>
      each.checkVisibility({ visibilityProperty: true }) &&
      !each.closest("[aria-hidden=true], [inert]") &&
      isInScope(each),
  );
}

export function nameOf(element: Element): string {
  // The full computation is slow, and most links hold nothing but text.
  const isPlain =
    element.childElementCount === 0 &&
    element.matches("a, h1, h2, h3, h4, h5, h6") &&
    !element.matches("[aria-label], [aria-labelledby]");
  const name =
    (isPlain && element.textContent.trim()) ||
    computeAccessibleName(element, { computedStyleSupportsPseudoElements: true });
  return name.replace(/\s+/g, " ").trim();
}

export function fail(element: Element, rule: string, message: string): RawResult[] {
  return resultOn(element, { rule, outcome: "failed", message });
}

export function doubt(element: Element, rule: string, message: string): RawResult[] {
  return resultOn(element, { rule, outcome: "cantTell", message });
}

export function quoted(text: string): string {
  return `“${text.slice(0, 80).toWellFormed()}”`;
}
