import { askOnce, pass, type Ruling } from "./ruling.ts";

export interface UnlabelledField {
  type: string;
  isDisabled: boolean;
  /** By its type, its role or the landmark around it. */
  isSearch: boolean;
  /** Names its form. Empty if it has none. */
  form: string;
  isAloneInForm: boolean;
  /** The visible text of a `<label>` that has no other field near it. */
  labelBeside: string;
  buttonsBeside: { submits: boolean }[];
}

/** WCAG lets the button that acts on a lone field label it, as in a search form. */
export function judgeVisibleLabel(field: UnlabelledField): Ruling {
  if (field.isDisabled) return pass("disabledField");
  if (/\p{L}/u.test(field.labelBeside)) return pass("labelBeside", { label: field.labelBeside });
  // "Sign in" does not say that a password is wanted, and "Clear" says nothing of any field.
  const actsOnIt = ({ submits }: { submits: boolean }): boolean =>
    field.isSearch || (submits && field.isAloneInForm && field.type !== "password");
  return field.buttonsBeside.some(actsOnIt) ? pass("labelledByButton") : askOnce(field.form);
}

/** Whether its checkboxes and radio buttons need legends is one question for the whole form. */
export function judgeChoice({ form }: Pick<UnlabelledField, "form">): Ruling {
  return askOnce(form);
}

export function judgeLabelFor({ hasField }: { hasField: boolean }): Ruling | undefined {
  return hasField ? pass("labelHasField") : undefined;
}

export function judgeAutocomplete(field: { type: string; value: string }): Ruling | undefined {
  const isAllowed = field.type === "email" && /^username( webauthn)?$/i.test(field.value.trim());
  return isAllowed ? pass("usernameInEmail") : undefined;
}
