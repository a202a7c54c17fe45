import { labelsFor } from "../../browser/dom/fields.page.ts";
import { showsAsIcon } from "../../browser/dom/icon-font.page.ts";
import { referredBy } from "../../browser/dom/name.page.ts";
import { CONTROL, FIELD } from "../../browser/dom/roles.page.ts";
import { closestRendered, queryDeep, renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isInert } from "../../browser/dom/visible.page.ts";
import type { Exemption } from "../../rules/rulings/contrast.ts";
import type { PaintedText } from "./texts.page.ts";

const DISABLED = ":disabled, [aria-disabled=true i]";
const NAMED_CONTROL = `:is(a, ${CONTROL}):is([aria-label], [aria-labelledby], [title])`;

/** WCAG asks no contrast of inactive controls, or of symbols, which are not text. */
export class Exemptions {
  private readonly labelsOfDisabled = new Set(
    [...queryDeep(DISABLED), ...queryDeep(FIELD).filter(isInert)].flatMap(labelsOf),
  );

  of({ element, words, pseudo }: PaintedText): Exemption | undefined {
    if (!/[\p{L}\p{N}]/u.test(words)) return "symbols";
    if (isIcon(element, words, pseudo)) return "icon";
    return this.isInactive(element) ? "inactive" : undefined;
  }

  isInactive(element: Element): boolean {
    const isOff = (each: Element): boolean =>
      each.matches(DISABLED) || this.labelsOfDisabled.has(each) || looksDisabled(each);
    return isInert(element) || [...renderedLineage(element)].some(isOff);
  }
}

function labelsOf(control: Element): Element[] {
  return [...labelsFor(control), ...referredBy(control, "aria-labelledby")];
}

/** A link cannot be `disabled`, so pages use a class. That counts only if it also takes no clicks. */
function looksDisabled(element: Element): boolean {
  if (!element.matches("[class*=disabled], [class*=disabled] > *")) return false;
  return element.matches(`a, ${CONTROL}`) && getComputedStyle(element).pointerEvents === "none";
}

function isIcon(element: Element, words: string, pseudo: string | undefined): boolean {
  if (/^\p{L}$/u.test(words)) {
    const control = closestRendered(element, NAMED_CONTROL);
    if (control?.textContent.trim() === words) return true;
  }
  return showsAsIcon(element, words, pseudo);
}
