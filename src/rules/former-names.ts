import type { CheckId } from "../model/vocabulary.ts";

/** In older stored reports, our own results go by these names, and do not say which check made them. */
const FORMER_NAMES: Partial<Record<CheckId, string>> = {
  "alt-text": `empty-text file-name image-of placeholder repeats-text same-text text-mismatch
    too-long`,
  content: `bare-error colour-instruction generated-words header-without-cells help-moved
    journey-nameless journey-pointer-only layout-table link-as-button link-renamed
    link-without-words menu-order missing-direction nested-table placeholder-heading
    placeholder-label prohibited-braille ragged-table repeated-heading repeated-label
    sensory-instruction shared-title skip-link-falls-short unmarked-document
    untied-error untied-hint vague-link vague-link-alone`,
  interact: `acts-on-down context-on-focus context-on-input device-motion dialog-without-exit
    dialog-without-focus endless-motion endless-sound error-not-tied
    error-without-advice error-without-text flashing focus-behind-dialog hover-only
    hover-stays hover-vanishes ignores-keys lacks-a-key lost-focus pointer-only
    pointer-only-widget silent-message single-key stale-state`,
  keyboard: `backward-order covered-focus dropped-focus faint-focus invisible-focus trap
    unfocusable-click unfocusable-widget unseen-stop`,
  language: `page-language part-language unmarked-language`,
  reflow: `sideways-scroll spacing-clip zoom-clip`,
};

const CHECK_BY_NAME = new Map(
  Object.entries(FORMER_NAMES).flatMap(([check, names]) =>
    names.split(/\s+/).map((name) => [name, check as CheckId]),
  ),
);

/** The check that tests today what a stored result of this name was about. */
export function checkWithFormerName(name: string): CheckId | undefined {
  return CHECK_BY_NAME.get(name);
}
