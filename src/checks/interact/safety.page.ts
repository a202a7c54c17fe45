import { mayAskConsent } from "../../browser/dialog/consent-bar.page.ts";
import { accessibleName } from "../../browser/dom/name.page.ts";
import { renderedText } from "../../browser/dom/text.page.ts";
import { COMMITS, COMMITS_UNSPACED } from "./words.ts";

export const LEAVES_PAGE =
  "a[href]:not([href=''], [href^='#'], [href^='javascript:'], [role=button], [aria-expanded])";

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
