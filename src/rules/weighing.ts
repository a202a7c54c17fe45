import type { EngineResult } from "../model/scan-result.ts";
import { type Outcome, SOURCE_NAMES, type SourceId } from "../model/vocabulary.ts";
import { ruleFor } from "./catalog.ts";
import { EngineRuleMap } from "./engine-rule-map.ts";
import { FALSE_POSITIVES } from "./false-positives.ts";

const FALSE_POSITIVE_BY_TEST = new EngineRuleMap(
  FALSE_POSITIVES.map((doubt) => [doubt.tests, doubt]),
);

const LIST = new Intl.ListFormat("en-GB");

/**
 * The outcome of all results for one element and one rule of ours. A failure stands unless we have
 * reason to doubt the engine rule, and no engine that is free of that doubt fails the element too.
 */
export function weigh(
  results: EngineResult[],
  finished: SourceId[],
): { outcome: Outcome; note?: string } {
  const failures = results.filter(({ outcome }) => outcome === "failed");
  const [first] = failures;
  if (!first) return { outcome: "cantTell" };

  const doubt = FALSE_POSITIVE_BY_TEST.get(first);
  if (!doubt || failures.some((other) => backs(other, first))) return { outcome: "failed" };

  const failing = [...new Set(failures.map(({ engine }) => engine))];
  const silent = ruleFor(first).testedBy.filter(
    (id) => finished.includes(id) && !failing.includes(id),
  );
  if (silent.length === 0 && doubt.kind === "over-reports") return { outcome: "failed" };

  const dissent = silent.length > 0 ? `; ${names(silent)} did not` : "";
  return {
    outcome: "cantTell",
    note: `Only ${names(failing)} failed this${dissent}. ${doubt.why}`,
  };
}

/** Two doubted failures count as agreement if they cannot have the same cause. */
function backs(other: EngineResult, doubted: EngineResult): boolean {
  const doubt = FALSE_POSITIVE_BY_TEST.get(other);
  return (
    !doubt || (other.engine !== doubted.engine && doubt !== FALSE_POSITIVE_BY_TEST.get(doubted))
  );
}

function names(engines: SourceId[]): string {
  return LIST.format(engines.map((id) => SOURCE_NAMES[id]));
}
