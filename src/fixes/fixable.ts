// Free of zod and Node, so that the page script can import it.

/** The catalog's rules that a change to the element itself can fix, with no model. */
const FIXABLE_RULES = [
  "color-contrast",
  "color-contrast-enhanced",
  "label",
  "select-name",
  "html-has-lang",
  "html-lang-valid",
  "meta-viewport",
  "meta-viewport-large",
  "aria-valid-attr",
  "aria-valid-attr-value",
  "aria-allowed-attr",
  "aria-roles",
  "tabindex",
  "scrollable-region-focusable",
  "svg-img-alt",
] as const;
export type FixableRule = (typeof FIXABLE_RULES)[number];

/** The rules that another colour fixes. */
const RECOLOURED_RULES = ["color-contrast", "color-contrast-enhanced", "field-contrast"];

/** The rules that a new CSS rule, or a class that stands for one, fixes. */
const RESTYLED_RULES = [
  "link-in-text-block",
  "focus-visible",
  "focus-contrast",
  "focus-colour-only",
  "target-size",
] as const;
export type RestyledRule = (typeof RESTYLED_RULES)[number];

/** The rules whose fix is a matter of wording. */
const DRAFTABLE_RULES = new Set([
  "image-alt",
  "svg-img-alt",
  "input-image-alt",
  "image-alt-filename",
  "image-alt-placeholder",
  "image-alt-duplicate",
  "image-alt-empty",
  "image-alt-long",
  "image-alt-words",
  "image-redundant-alt",
  "button-name",
  "link-name",
]);

export const SYNTAX_THEME =
  "The theme of the syntax highlighter writes this colour, so change or replace that theme.";

export function isFixable(ruleId: string): ruleId is FixableRule {
  return FIXABLE_RULES.some((id) => id === ruleId);
}

export function isDraftable(ruleId: string): boolean {
  return DRAFTABLE_RULES.has(ruleId);
}

export function isRecoloured(ruleId: string): boolean {
  return RECOLOURED_RULES.includes(ruleId);
}

export function isRestyled(ruleId: string): ruleId is RestyledRule {
  return RESTYLED_RULES.some((id) => id === ruleId);
}

export function isAboutFocus(ruleId: string): boolean {
  return isRestyled(ruleId) && ruleId.startsWith("focus-");
}
