import { isConsentText, isConsentTitle, namesCookies } from "../dialog/dialog-words.ts";
import { DIALOG, holdsPage, isPinned } from "./dialogs.page.ts";
import { BUTTON, HEADING } from "./roles.page.ts";
import { renderedText } from "./text.page.ts";
import { queryRendered, renderedLineage } from "./traversal.page.ts";

/** A box in the flow of the page with more text than this is content that speaks of cookies. */
const LONGEST_BANNER = 1200;
const LONGEST_DIALOG = 10_000;
const BANNER_DEPTH = 6;

/** Whether a dialog or bar plainly asks about cookies or tracking. */
export function isConsentPrompt(box: Element): boolean {
  const [heading] = queryRendered(box, HEADING);
  const titles = [box.ariaLabel ?? "", heading ? renderedText(heading, 80) : ""];
  return titles.some(isConsentTitle) || asksForConsent(box);
}

/** The dialog, bar or short banner around a control, if that is a consent prompt. */
export function consentPromptAround(control: Element): Element | undefined {
  for (const [depth, box] of [...renderedLineage(control)].entries()) {
    if (holdsPage(box)) break;
    if (box.matches(DIALOG) || isPinned(box)) {
      if (isConsentPrompt(box)) return box;
    } else if (depth < BANNER_DEPTH && isShort(box) && asksForConsent(box)) return box;
  }
  return undefined;
}

/** By its text or its buttons. Any box may link to a cookie policy, or have a button called “Cookies”. */
function asksForConsent(box: Element): boolean {
  const text = `${box.ariaLabel ?? ""} ${renderedText(box, LONGEST_DIALOG, "a[href]")}`;
  const choices = queryRendered(box, `${BUTTON}, a:not([href])`).flatMap(labelsOf);
  return isConsentText(text) || choices.some((label) => label.includes(" ") && namesCookies(label));
}

function isShort(box: Element): boolean {
  return renderedText(box, LONGEST_BANNER + 2).length <= LONGEST_BANNER;
}

/** What a control says, in lower case. Beside a label, an icon's character says nothing. */
export function labelsOf(control: Element): string[] {
  const value = control.matches("input") ? control.getAttribute("value") : null;
  const labels = [control.ariaLabel, value, renderedText(control, 80)].flatMap(
    (label) => label?.trim().toLowerCase().replaceAll("’", "'").replace(/[.!]$/, "") || [],
  );
  const worded = labels.filter((label) => /\p{L}{2}/u.test(label));
  return worded.length > 0 ? worded : labels;
}
