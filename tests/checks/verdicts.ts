import type { Verdict } from "../../src/rules/define-rule.ts";

/** Each verdict as `ref outcome`, so that a table can list what a rule should say. */
export function outcomes(verdicts: Verdict<unknown>[]) {
  return verdicts.map(({ ref, outcome }) => `${ref} ${outcome}`).join(", ");
}
