import type { RuleInfo } from "./rule.ts";

/** What a person must answer about a finding that needs review. */
export function questionOf({ question, expected }: RuleInfo): string {
  return question ?? `Is this true here? ${expected}`;
}
