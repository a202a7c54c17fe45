import type { Verdict } from "../../src/rules/define-rule.ts";

/** Each verdict as `ref outcome`, so that a table can list what a rule should say. */
export function outcomes(verdicts: Verdict<unknown>[]) {
  return verdicts.map(({ ref, outcome }) => `${ref} ${outcome}`).join(", ");
}

/** Each failure as its rule, and each question as its rule and `?`. */
export function findings(verdicts: Verdict<unknown>[]) {
  return verdicts
    .filter(({ outcome }) => outcome !== "passed")
    .map(({ rule, outcome }) => (outcome === "failed" ? rule : `${rule}?`))
    .join(", ");
}
