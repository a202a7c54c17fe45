import type { EngineResult } from "../model/scan-result.ts";
import { type Outcome, SOURCE_NAMES, type SourceId } from "../model/vocabulary.ts";
import { ruleFor } from "./catalog.ts";
import { EngineRuleMap } from "./engine-rule-map.ts";
import { FALSE_POSITIVES } from "./false-positives.ts";

const FALSE_POSITIVE_BY_TEST = new EngineRuleMap(
  FALSE_POSITIVES.map((known) => [known.tests, known]),
);

const LIST = new Intl.ListFormat("en-GB");

/**
 * The outcome of all results for one element and one rule of ours. A failure needs review if its
 * engine rule has known false positives, and no engine without them fails the element too.
 */
export function weigh(
  results: EngineResult[],
  finished: SourceId[],
): { outcome: Outcome; note?: string } {
  const failures = results.filter(({ outcome }) => outcome === "failed");
  const [first] = failures;
  if (!first) return { outcome: "cantTell" };

  const known = FALSE_POSITIVE_BY_TEST.get(first);
  if (!known || failures.some((other) => confirms(other, first))) return { outcome: "failed" };

  const failing = [...new Set(failures.map(({ engine }) => engine))];
  // An engine that could not tell has abstained.
  const silent = ruleFor(first).testedBy.filter(
    (id) => finished.includes(id) && !results.some(({ engine }) => engine === id),
  );
  if (silent.length === 0 && known.kind === "over-reports") return { outcome: "failed" };

  const dissent = silent.length > 0 ? `; ${names(silent)} did not` : "";
  return {
    outcome: "cantTell",
    note: `Only ${names(failing)} failed this${dissent}. ${known.why}`,
  };
}

/** Two rules with known false positives confirm each other only if their causes differ. */
function confirms(other: EngineResult, first: EngineResult): boolean {
  const known = FALSE_POSITIVE_BY_TEST.get(other);
  return !known || (other.engine !== first.engine && known !== FALSE_POSITIVE_BY_TEST.get(first));
}

function names(engines: SourceId[]): string {
  return LIST.format(engines.map((id) => SOURCE_NAMES[id]));
}
