import { consentPromptAround } from "../dom/consent.page.ts";
import { DIALOG, holdsPage, isPinned } from "../dom/dialogs.page.ts";
import { BUTTON } from "../dom/roles.page.ts";
import { renderedText } from "../dom/text.page.ts";
import { closestRendered, queryRendered, renderedLineage } from "../dom/traversal.page.ts";

const CHOICE = `${BUTTON}, a, [onclick]`;
const OPENS_SOMETHING = "summary, [aria-expanded], [aria-haspopup], [role=tab]";
const NOT_IN_A_PROMPT = "nav, [role=navigation], h1, table, textarea, [type=search], [type=text]";
const MOST_CHOICES = 8;
const LONGEST_TEXT = 2000;
/** A sentence has this many letters. Without spaces between words it needs fewer. */
const SENTENCE =
  /(\p{L}\P{L}{0,3}){20}|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]{6}/u;
const ENGLISH = /\b(the|and|you|your|we|our|is|are)\b/i;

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
  const inLandmark = closestRendered(box, "main, header, footer, [role=main], [role=banner]");
  return !inLandmark && document.querySelector("main, [role=main]") !== null;
}

function readsLikePrompt(box: Element): boolean {
  if (queryRendered(box, NOT_IN_A_PROMPT).length > 0) return false;
  if (queryRendered(box, CHOICE).length > MOST_CHOICES) return false;
  const text = renderedText(box, LONGEST_TEXT + 1, CHOICE);
  const language = closestRendered(box, "[lang]")?.getAttribute("lang") || "en";
  const isEnglish = /^en\b/i.test(language) && ENGLISH.test(text);
  return !isEnglish && text.length <= LONGEST_TEXT && SENTENCE.test(text);
}
