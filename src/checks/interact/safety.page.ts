import { mayAskConsent } from "../../browser/dialog/consent-bar.page.ts";
import { isConsentText } from "../../browser/dialog/dialog-words.ts";
import { leadingText, renderedLineage, rootOf } from "../../browser/dom/traversal.page.ts";
import { COMMITS, COMMITS_UNSPACED } from "./words.ts";

const CONSENT_NAME = /cookie|consent|gdpr|onetrust|\bcmp\b/i;
const LONGEST_BANNER = 1200;

/** Whether pressing it may accept, buy, delete, send or sign out. */
export function commits(control: Element): boolean {
  if (isAboutConsent(control)) return true;
  // These only show or hide something, whatever the question in their label.
  if (control.matches("summary, [role=tab]")) return false;
  const labels =
    control
      .getAttribute("aria-labelledby")
      ?.split(/\s+/)
      .map((id) => rootOf(control).getElementById(id)) ?? [];
  const texts = [control, ...labels, ...((control as HTMLInputElement).labels ?? [])].map((each) =>
    each ? leadingText(each, 100) : "",
  );
  const parts = [control, ...control.querySelectorAll("img, i, svg, use")].slice(0, 6);
  const hasWords = /\p{L}/u.test(texts.join(""));
  const names = [
    "aria-label",
    "title",
    "value",
    "alt",
    ...(hasWords ? [] : ["class", "id", "href"]),
  ];
  const words = [
    ...texts,
    ...parts.flatMap((part) => names.map((name) => part.getAttribute(name))),
  ].join(" ");
  // "How do I pay?" opens an answer.
  const isQuestion =
    control.hasAttribute("aria-expanded") && (texts[0] ?? "").split(" ").length > 3;
  return !isQuestion && (COMMITS.test(words) || COMMITS_UNSPACED.test(words));
}

export function isAboutConsent(control: Element): boolean {
  if (mayAskConsent(control)) return true;
  return [...renderedLineage(control)]
    .filter((each) => !each.matches("html, body, main") && !each.querySelector("main, h1"))
    .some((each, depth) => {
      if (CONSENT_NAME.test(`${each.id} ${each.getAttribute("class")} ${each.ariaLabel}`))
        return true;
      const text = depth < 5 ? leadingText(each, LONGEST_BANNER) : "";
      return text.length < LONGEST_BANNER && isConsentText(text);
    });
}
