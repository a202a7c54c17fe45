import type { Frame } from "../browser/chrome/frame.ts";
import type { Deadline } from "../browser/deadline.ts";
import type { Ref } from "../browser/dom/refs.page.ts";
import type { Examination } from "../browser/frames/examination.ts";
import type { RuleFilter } from "../engines/engine.ts";
import type { LocatedResult } from "../engines/locate-results.ts";
import { groupBy } from "../model/group.ts";
import type { Cap } from "../model/page.ts";
import type { Rule } from "../rules/catalog.ts";
import type { Ruling } from "../rules/rulings/ruling.ts";

/** What the engines said about one element under one rule. */
export interface Claim {
  rule: Rule;
  ref: Ref;
  /** Some engine failed it, and did not only ask. */
  wasFailed: boolean;
}

export interface PartInput extends RuleFilter {
  frame: Frame;
  claims: Claim[];
  /** Stop before this, and report a cap. Past it the part is stopped, and its rulings are lost. */
  deadline: Deadline;
}

export interface PartOutput {
  rulings: { rule: string; ref: Ref; ruling: Ruling | undefined }[];
  /** Without this, none of its own results is ever fixed or new. */
  examined: Examination[];
  caps?: Cap[];
}

/**
 * Asks Chrome for facts about one frame, and hands them to the rules in `src/rules/rulings/`. It must
 * leave the page as it found it, and what it fails must not depend on which engines ran.
 */
export type RefereePart = (input: PartInput) => Promise<PartOutput>;

export function claimsOf(results: LocatedResult[]): Claim[] {
  const groups = groupBy(results, ({ rule, element }) => keyOf(rule.id, element.ref));
  return [...groups.values()].map((group) => ({
    rule: group[0].rule,
    ref: group[0].element.ref,
    wasFailed: group.some(({ result }) => result.outcome === "failed"),
  }));
}

export function keyOf(rule: string, ref: Ref): string {
  return `${rule} ${ref}`;
}
