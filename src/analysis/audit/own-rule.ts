import { barrierOf } from "../../model/barriers.ts";
import { needsOf } from "../../model/needs.ts";
import type { RuleInfo } from "../../model/rule.ts";
import { criterion } from "../../model/wcag.ts";

const PREFIX = "person/";

/** The rule, with its id, under which a person's own findings for a criterion are listed. */
export function ownRule(sc: string): [id: string, rule: RuleInfo] {
  const { name } = criterion(sc);
  return [
    PREFIX + sc,
    {
      title: `A person found a failure of ${name}`,
      kind: "wcag",
      wcag: [criterion(sc)],
      act: [],
      severity: "serious",
      why: barrierOf(sc),
      expected: `The page meets success criterion ${sc}, ${name}.`,
      fix: "Remove the barrier that the finding describes. Then check it again, and mark it as fixed in the answers.",
      needs: needsOf(sc),
      testedBy: [],
    },
  ];
}

export function isPersons({ rule }: { rule: string }): boolean {
  return rule.startsWith(PREFIX);
}

export function criterionOf(rule: string): string {
  return rule.slice(PREFIX.length);
}
