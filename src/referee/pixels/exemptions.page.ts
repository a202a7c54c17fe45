import { showsAsIcon } from "../../browser/dom/icon-font.page.ts";
import { queryDeep, renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import type { PaintedText } from "./texts.page.ts";

const DISABLED = ":disabled, [aria-disabled=true i], [inert]";
const CONTROL = "a, button, [role=button], [role=link], [role=tab], [role=menuitem]";
const NAMED_CONTROL = `:is(${CONTROL}):is([aria-label], [aria-labelledby], [title])`;

/** WCAG asks no contrast of inactive controls, or of symbols, which are not text. */
export class Exemptions {
  private readonly labelsOfDisabled = new Set(queryDeep(DISABLED).flatMap(labelsOf));

  /** A sentence that says why the text is exempt. */
  reasonFor({ element, words, pseudo }: PaintedText): string | undefined {
    if (!/[\p{L}\p{N}]/u.test(words)) return "It holds only symbols, which are not text.";
    if (isIcon(element, words, pseudo)) return "It serves as an icon, and is not text.";
    if (this.isInactive(element)) return "It belongs to a disabled control, which is exempt.";
    return undefined;
  }

  isInactive(element: Element): boolean {
    return [...renderedLineage(element)].some(
      (each) => each.matches(DISABLED) || this.labelsOfDisabled.has(each) || looksDisabled(each),
    );
  }
}

function labelsOf(control: Element): Element[] {
  const ids = control.getAttribute("aria-labelledby")?.split(/\s+/) ?? [];
  const referred = ids.flatMap((id) => rootOf(control).getElementById(id) ?? []);
  return [...((control as HTMLInputElement).labels ?? []), ...referred];
}

/** A link cannot be `disabled`, so pages use a class, and stop it from taking clicks. */
function looksDisabled(element: Element): boolean {
  if (!element.matches(`:is(${CONTROL}):is([class*=disabled], [class*=disabled] > *)`))
    return false;
  return getComputedStyle(element).pointerEvents === "none";
}

function isIcon(element: Element, words: string, pseudo: string | undefined): boolean {
  if (/^\p{L}$/u.test(words)) {
    const control = element.closest(NAMED_CONTROL);
    if (control?.textContent.trim() === words) return true;
  }
  return showsAsIcon(element, words, pseudo);
}
