import { distinct } from "../../model/group.ts";
import { NEEDS, POPULATION } from "../../model/needs.ts";
import type { RuleInfo } from "../../model/rule.ts";
import { NEED_IDS } from "../../model/vocabulary.ts";
import { DISABILITY_GROUPS, type DisabilityGroup, disabilityGroupsOf } from "../describe.ts";
import type { RuleRow } from "./hotspots.ts";

export const IMPACT_INTRO =
  "This shows how many failures affect each group. One failure can affect several groups. A group with no failures here may still meet barriers.";

export const POPULATION_NOTE = `The groups overlap, so do not add them up. Population figures: ${distinct(
  POPULATION.map(({ source, year }) =>
    source.includes(`${year}`) ? source : `${source} (${year})`,
  ),
).join("; ")}.`;

interface Impact {
  groups: { group: DisabilityGroup; failures: number; population: string[] }[];
  needs: { name: string; group: DisabilityGroup; section508?: string; failures: number }[];
}

export function impactOf(rules: RuleRow[]): Impact {
  const failuresWhere = (affects: (rule: RuleInfo) => boolean): number =>
    rules.reduce((sum, row) => sum + (affects(row.rule) ? row.failures : 0), 0);
  return {
    groups: DISABILITY_GROUPS.map((group) => ({
      group,
      failures: failuresWhere((rule) => disabilityGroupsOf(rule).includes(group)),
      population: POPULATION.filter((entry) => entry.group === group).map(
        ({ label, figure }) => `${label}: ${figure}`,
      ),
    })),
    needs: NEED_IDS.map((id) => ({
      ...NEEDS[id],
      failures: failuresWhere((rule) => rule.needs.includes(id)),
    })),
  };
}
