import type { RuleFilter } from "../../src/engines/engine.ts";
import type { EngineId } from "../../src/model/vocabulary.ts";
import { shouldRun } from "../../src/rules/selection.ts";
import type { Comparison } from "./compare.ts";

export function printRules(engine: EngineId, rules: string[], pass: RuleFilter): void {
  const run = rules.filter((rule) => shouldRun(engine, rule, pass));
  const kept = rules.filter((rule) => shouldRun(engine, rule, { ...pass, level: "AAA" }));
  console.log(
    `  Rules: ${run.length} of ${rules.length}. Left out: ${rules.length - kept.length} in ` +
      `src/rules/omissions.ts, ${kept.length - run.length} above level ${pass.level}.`,
  );
}

export function printComparisons(comparisons: Comparison[]): void {
  const matching = comparisons.flatMap((each) => each.matching);
  const differences = comparisons.flatMap((each) => each.differences);
  const [ours, theirs] = ["ours", "theirs"].map(
    (side) => matching.length + differences.filter(({ only }) => only === side).length,
  );
  const rules = new Set(matching.map(({ rule }) => rule));
  console.log(
    `  Pages: ${comparisons.length}. Failures: ${ours} ours, ${theirs} theirs, ` +
      `${matching.length} matching (of ${rules.size} rules).`,
  );
  for (const reason of new Set(differences.map(({ why }) => why))) {
    console.log(reason ? `  Explained: ${reason}` : "  NOT EXPLAINED:");
    for (const { only, page, rule, element } of differences.filter(({ why }) => why === reason)) {
      console.log(`    only ${only}: ${page} ${rule} ${element}`);
    }
  }
}
