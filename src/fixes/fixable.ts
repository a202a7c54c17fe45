// Free of zod and Node, so that the page script can import it.

/** The catalog's rules that can be fixed with no model. */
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
] as const;
export type FixableRule = (typeof FIXABLE_RULES)[number];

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

export function isFixable(ruleId: string): ruleId is FixableRule {
  return FIXABLE_RULES.some((id) => id === ruleId);
}

export function isDraftable(ruleId: string): boolean {
  return DRAFTABLE_RULES.has(ruleId);
}
