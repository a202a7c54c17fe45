import { isConsentText, isConsentTitle, namesCookies } from "../dialog/dialog-words.ts";
import { DIALOG, holdsPage, isPinned } from "./dialogs.page.ts";
import { BUTTON, HEADING, MAIN } from "./roles.page.ts";
import { languageOf, renderedText } from "./text.page.ts";
import { closestRendered, queryRendered, renderedLineage } from "./traversal.page.ts";

/** A box in the flow of the page with more text than this is content that speaks of cookies. */
const LONGEST_BANNER = 1200;
const LONGEST_DIALOG = 10_000;
const BANNER_DEPTH = 6;
const CHOICE = `${BUTTON}, a, [onclick]`;
const OPENS_SOMETHING = "summary, [aria-expanded], [aria-haspopup], [role=tab]";
const NOT_IN_A_PROMPT = "nav, [role=navigation], h1, table, textarea, [type=search], [type=text]";
const MOST_CHOICES = 8;
const LONGEST_BAR = 2000;
/** A sentence has this many letters. Without spaces between words it needs fewer. */
const SENTENCE =
  /(\p{L}\P{L}{0,3}){20}|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]{6}/u;
const ENGLISH = /\b(the|and|you|your|we|our|is|are)\b/i;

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

/**
 * Whether pressing this control of a page at rest may give consent. In English the words decide.
 * In other languages the shape is enough: a sentence and a few buttons, set apart from the content.
 */
export function mayAskConsent(control: Element): boolean {
  if (consentPromptAround(control)) return true;
  if (control.matches(OPENS_SOMETHING)) return false;
  const [, ...boxes] = renderedLineage(control);
  return boxes.some((box) => !holdsPage(box) && isSetApart(box) && readsLikePrompt(box));
}

function isSetApart(box: Element): boolean {
  if (box.matches(DIALOG) || isPinned(box)) return true;
  // A banner above or below the page, in none of its landmarks.
  const inLandmark = closestRendered(box, `${MAIN}, header, footer, [role=banner]`);
  return !inLandmark && document.querySelector(MAIN) !== null;
}

function readsLikePrompt(box: Element): boolean {
  if (queryRendered(box, NOT_IN_A_PROMPT).length > 0) return false;
  if (queryRendered(box, CHOICE).length > MOST_CHOICES) return false;
  const text = renderedText(box, LONGEST_BAR + 1, CHOICE);
  const language = languageOf(box) || "en";
  const isEnglish = /^en\b/i.test(language) && ENGLISH.test(text);
  return !isEnglish && text.length <= LONGEST_BAR && SENTENCE.test(text);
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
