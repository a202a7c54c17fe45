import type { EngineId } from "../../src/model/vocabulary.ts";
import { EXPLAINED, type Explanation } from "./explained.ts";
import type { Failure } from "./runner.ts";

export interface Difference extends Failure, Pick<Explanation, "only" | "page"> {
  why: string | undefined;
}

export interface Comparison {
  matching: Failure[];
  differences: Difference[];
}

/** A rule that fails one element several times counts once. */
export function compare(
  engine: EngineId,
  page: string,
  found: Record<Difference["only"], Failure[]>,
): Comparison {
  const [ours, theirs] = [byKey(found.ours), byKey(found.theirs)];
  const comparison: Comparison = { matching: [], differences: [] };
  for (const [key, failure] of new Map([...ours, ...theirs])) {
    if (ours.has(key) && theirs.has(key)) {
      comparison.matching.push(failure);
      continue;
    }
    const only = ours.has(key) ? "ours" : "theirs";
    const explanation = EXPLAINED.find(
      (each) =>
        each.engine === engine &&
        each.rule === failure.rule &&
        each.only === only &&
        each.page === page &&
        each.element.test(failure.element),
    );
    comparison.differences.push({ ...failure, page, only, why: explanation?.why });
  }
  return comparison;
}

function byKey(failures: Failure[]): Map<string, Failure> {
  return new Map(failures.map((failure) => [`${failure.rule} ${failure.element}`, failure]));
}
