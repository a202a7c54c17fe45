import { computeAccessibleName } from "dom-accessibility-api";
import { leadingText, rootOf } from "./traversal.page.ts";

const LONGEST_TEXT = 200;

/** The name by which a screen reader calls an element. */
export function accessibleName(element: Element): string {
  // The page may have removed it, and then it has no root in which to look up ids.
  if (!element.isConnected) return element.ariaLabel ?? leadingText(element, LONGEST_TEXT);
  // The full computation is slow, and most links and headings hold nothing but text.
  const isPlain =
    element.childElementCount === 0 &&
    element.matches(":is(a, h1, h2, h3, h4, h5, h6):not([aria-label], [aria-labelledby])");
  const name =
    (isPlain && element.textContent.trim()) ||
    computeAccessibleName(element, {
      computedStyleSupportsPseudoElements: true,
      // An area is never rendered, but its image is.
      hidden: element.matches("area"),
    });
  return name.replace(/\s+/g, " ").trim();
}

/** The elements that ARIA makes part of an element's name, description or error message. */
export function describers(element: Element): Element[] {
  return ["aria-describedby", "aria-errormessage", "aria-labelledby"].flatMap((attribute) =>
    referredBy(element, attribute),
  );
}

/** The elements whose ids an attribute lists. */
export function referredBy(element: Element, attribute: string): Element[] {
  const ids = (element.isConnected && element.getAttribute(attribute)?.split(/\s+/)) || [];
  return ids.flatMap((id) => rootOf(element).getElementById(id) ?? []);
}

/** Whether some element lists its id in one of these attributes. */
export function isReferredTo(element: Element, attributes: string[]): boolean {
  const id = CSS.escape(element.getAttribute("id") ?? "");
  const selector = attributes.map((attribute) => `[${attribute}~="${id}"]`).join();
  return id !== "" && rootOf(element).querySelector(selector) !== null;
}
