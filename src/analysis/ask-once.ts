import { compactCopy } from "../model/compact-copy.ts";
import { groupBy } from "../model/group.ts";
import { ASKED_ONCE_PER_PATTERN } from "../rules/questions.ts";
import type { Merged } from "./merge.ts";

const REPEAT = { passes: "The same question is asked once.", isRepeat: true } as const;

/** Of a page's findings that raise the same question, only the first asks it. The others become repeats. */
export function askOnce(merged: Merged[]): Merged[] {
  const open = merged.filter(({ passes }) => !passes);
  const replaced = new Map<Merged, Merged>();
  for (const [key, group] of groupBy(open, questionOf)) {
    const questions = group.filter(({ finding }) => finding.outcome === "cantTell");
    const isAnswered = group.some(isFailedByReferee);
    const [first, ...others] = questions;
    if (!key || !first) continue;
    for (const each of isAnswered ? questions : others) {
      replaced.set(each, compactCopy(each, REPEAT));
    }
    if (!isAnswered && others.length > 0) replaced.set(first, withNote(first, others.length));
  }
  return merged.map((each) => replaced.get(each) ?? each);
}

function questionOf({ rule, finding, sameQuestion }: Merged): string | undefined {
  const likeness = sameQuestion ?? (ASKED_ONCE_PER_PATTERN.has(rule.id) && finding.patternLocator);
  return likeness === false ? undefined : `${rule.id} ${likeness}`;
}

/** That answers the question for all that share it, such as the elements with one id. */
function isFailedByReferee({ finding, sameQuestion }: Merged): boolean {
  const byChrome = finding.engines.find(({ engine }) => engine === "chrome");
  return sameQuestion !== undefined && byChrome?.outcome === "failed";
}

function withNote(first: Merged, others: number): Merged {
  const { finding } = first;
  const note = `This question also stands for ${others} more like it on this page.`;
  const weighing = finding.weighing ? `${finding.weighing} ${note}` : note;
  return { ...first, finding: compactCopy(finding, { weighing }) };
}
