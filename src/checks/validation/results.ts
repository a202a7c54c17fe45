import type { SourcePosition } from "../../model/evidence.ts";
import type { Cap } from "../../model/page.ts";
import { VALIDATION } from "../../rules/catalog/validation.ts";
import type { SourceResult } from "../check.ts";

/** An error in a source. Instance and Pattern IDs rest on `pattern` and `context`. */
export interface Mistake {
  /** The name that the catalog lists it under. */
  rule: string;
  message: string;
  extract: string;
  source: SourcePosition;
  component: string;
  /** What is wrong, in terms that hold on any page. */
  pattern: string;
  /** What tells it from the same mistake elsewhere on the page. */
  context: string;
}

/** Position counts only among mistakes that nothing else tells apart. */
export function toResults(mistakes: Mistake[]): SourceResult[] {
  const counts = new Map<string, number>();
  return mistakes.map(({ rule, message, extract, source, component, pattern, context }) => {
    const name = `${pattern} @ ${context}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const locators = { locator: `${name} [${count}]`, patternLocator: pattern };
    const place = { ...locators, path: "", xpath: "", html: extract, component, source };
    return { rule, outcome: "failed", message, place };
  });
}

/** Says that a validator left something out, so that none of its findings counts as fixed. */
export function capOn(check: "html" | "css", limit: number, note: string): Cap {
  const rules = VALIDATION.filter(({ tests }) => check in tests).map(({ id }) => id);
  return { what: check, limit, note, rules };
}
