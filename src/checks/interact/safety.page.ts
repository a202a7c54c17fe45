import { isConsentPrompt, mayAskConsent } from "../../browser/dom/consent.page.ts";
import { tabStops } from "../../browser/dom/focus.page.ts";
import { accessibleName } from "../../browser/dom/name.page.ts";
import { BUTTON } from "../../browser/dom/roles.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { CLOSES, COMMITS, COMMITS_UNSPACED } from "./words.ts";

const DISMISSES =
  "[data-dismiss], [data-bs-dismiss], [formmethod=dialog], [method=dialog] button, [class*=close]";

/** Whether pressing it may accept, buy, delete, send or sign out. The lockdown is the first defence. */
export function commits(control: Element): boolean {
  // These only show or hide something, whatever the question in their label.
  if (control.matches("summary, [role=tab]")) return false;
  const text = renderedText(control, 100);
  const parts = [control, ...control.querySelectorAll("img, i, svg, use")].slice(0, 6);
  const names = ["title", ...(/\p{L}/u.test(text) ? [] : ["class", "id", "href"])];
  const attributes = parts.flatMap((part) => names.map((name) => part.getAttribute(name)));
  const words = [text, accessibleName(control).slice(0, 200), ...attributes].join(" ");
  // "How do I pay?" opens an answer.
  const isQuestion = control.hasAttribute("aria-expanded") && text.split(" ").length > 3;
  return !isQuestion && (COMMITS.test(words) || COMMITS_UNSPACED.test(words));
}

export function mayOpenSomething(control: Element): boolean {
  return (
    control.matches("button, [role=button], [aria-expanded], [href^='#']") &&
    !commits(control) &&
    !mayAskConsent(control)
  );
}

/** The tab stops that may close a dialog, the likeliest first, and whether it has any that we may not press. */
export function closersOf(dialog: Element): { safe: Element[]; hasOthers: boolean } {
  if (isConsentPrompt(dialog)) return { safe: [], hasOthers: true };
  const stops = tabStops(dialog).filter(
    (each) => each.matches(`${BUTTON}, a, [tabindex]`) && isVisible(each),
  );
  const rank = (each: Element): number => {
    const name = `${accessibleName(each)} ${renderedText(each, 40)}`;
    return Number(each.matches(DISMISSES) || CLOSES.test(name) || /[×✕✖]/.test(name));
  };
  const staysHere = `${BUTTON}, a[href^='#'], a[href^='javascript:']`;
  const safe = stops.filter(
    (each) => !commits(each) && (rank(each) > 0 || each.matches(staysHere)),
  );
  const hasOthers = stops.some((each) => commits(each) || each.matches("[type=submit]"));
  return { safe: safe.sort((a, b) => rank(b) - rank(a)), hasOthers };
}
