import { SEVERITIES } from "../model/vocabulary.ts";
import type { LiveFinding } from "./findings.ts";

const MAX_PATTERNS = 20;
const MAX_INSTANCES = 10;
const MAX_FINDINGS = 40;

/**
 * The findings most worth a fix, by this page alone: the first of each top pattern, then the
 * second of each, and so on.
 */
export function fromTopPatterns(findings: LiveFinding[]): LiveFinding[] {
  const patterns = new Map<string, LiveFinding[]>();
  for (const finding of findings) {
    const key = `${rankOf(finding)} ${finding.rule.id} ${finding.description.patternLocator}`;
    const instances = patterns.get(key) ?? [];
    patterns.set(key, instances);
    instances.push(finding);
  }
  // Each rule's widest pattern comes before any rule's second, so contrast cannot crowd out the rest.
  const turns = new Map<string, number>();
  const top = [...patterns.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((instances) =>
      instances.slice(0, 1).map((first) => {
        const turn = turns.get(first.rule.id) ?? 0;
        turns.set(first.rule.id, turn + 1);
        return { instances, turn, rank: rankOf(first) };
      }),
    )
    .sort((a, b) => a.turn - b.turn || a.rank - b.rank)
    .slice(0, MAX_PATTERNS);
  return Array.from({ length: MAX_INSTANCES }, (_, nth) => nth)
    .flatMap((nth) => top.flatMap(({ instances }) => instances[nth] ?? []))
    .slice(0, MAX_FINDINGS);
}

/** Failures come before findings that need review, WCAG before best practice, and then by severity. */
function rankOf({ failed, rule }: LiveFinding): number {
  return (failed ? 0 : 100) + (rule.kind === "wcag" ? 0 : 10) + SEVERITIES.indexOf(rule.severity);
}
