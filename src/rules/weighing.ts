import type { EngineResult } from "../model/scan-result.ts";
import { type Outcome, SOURCE_NAMES, type SourceId } from "../model/vocabulary.ts";
import { ruleFor } from "./catalog.ts";
import { DOUBTS } from "./doubts.ts";
import { TestMap } from "./test-map.ts";

const DOUBT_BY_TEST = new TestMap(DOUBTS.map((doubt) => [doubt.tests, doubt]));

const NAMES = new Intl.ListFormat("en-GB");

/**
 * The outcome of all results for one element and one rule of ours. A failure stands unless it comes
 * from one engine alone, and from a rule of that engine that we have reason to doubt.
 */
export function weigh(
  results: EngineResult[],
  finished: SourceId[],
): { outcome: Outcome; note?: string } {
  const failures = results.filter(({ outcome }) => outcome === "failed");
  const [first] = failures;
  if (!first) return { outcome: "cantTell" };

  const doubt = DOUBT_BY_TEST.get(first);
  const isBacked = failures.some(
    (each) => each.engine !== first.engine || !DOUBT_BY_TEST.get(each),
  );
  if (!doubt || isBacked) return { outcome: "failed" };

  const others = ruleFor(first).testedBy.filter(
    (id) => id !== first.engine && finished.includes(id),
  );
  if (others.length === 0 && doubt.kind === "over-reports") return { outcome: "failed" };

  const names = NAMES.format(others.map((id) => SOURCE_NAMES[id]));
  const dissent = others.length > 0 ? `; ${names} did not` : "";
  return {
    outcome: "cantTell",
    note: `Only ${SOURCE_NAMES[first.engine]} failed this${dissent}. ${doubt.why}`,
  };
}
