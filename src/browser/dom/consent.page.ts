import { isConsentText, isConsentTitle, namesCookies } from "../dialog/dialog-words.ts";
import { DIALOG, holdsPage, isPinned } from "./dialogs.page.ts";
import { BUTTON, HEADING } from "./roles.page.ts";
import { renderedText } from "./text.page.ts";
import { queryRendered, renderedLineage } from "./traversal.page.ts";

/** A box in the flow of the page with more text than this is content that speaks of cookies. */
const LONGEST_BANNER = 1200;
const LONGEST_DIALOG = 10_000;
const BANNER_DEPTH = 6;

/** Whether a box plainly asks about cookies or tracking, by its buttons, its title or its text. */
export function isConsentPrompt(box: Element): boolean {
  const [heading] = queryRendered(box, HEADING);
  const titles = [box.ariaLabel ?? "", heading ? renderedText(heading, 80) : ""];
  // Without links: any box may link to a cookie policy.
  const text = `${titles[0]} ${renderedText(box, LONGEST_DIALOG, "a[href]")}`;
  const choices = queryRendered(box, `${BUTTON}, a:not([href])`).flatMap(labelsOf);
  return titles.some(isConsentTitle) || isConsentText(text) || choices.some(namesCookies);
}

/** The dialog, bar or short banner around a control, if that is a consent prompt. */
export function consentPromptAround(control: Element): Element | undefined {
  for (const [depth, box] of [...renderedLineage(control)].entries()) {
    if (holdsPage(box)) break;
    const isBanner = (): boolean =>
      depth < BANNER_DEPTH && renderedText(box, LONGEST_BANNER + 2).length <= LONGEST_BANNER;
    if ((box.matches(DIALOG) || isPinned(box) || isBanner()) && isConsentPrompt(box)) return box;
  }
  return undefined;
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
