import type { EngineResult } from "../model/scan-result.ts";
import type { EngineId, Level } from "../model/vocabulary.ts";
import { appliesAt, ruleFor, rulesTestedBy } from "./catalog.ts";
import { EngineRuleMap } from "./engine-rule-map.ts";
import { OMISSIONS } from "./omissions.ts";

const OMITTED = new EngineRuleMap(OMISSIONS.map(({ tests }) => [tests, true]));

/** Whether an engine rule can report anything that this pass over the page wants. */
export function shouldRun(
  engine: EngineId,
  rule: string,
  pass: { level: Level; colourOnly: boolean },
): boolean {
  if (OMITTED.get({ engine, rule })) return false;
  const ours = rulesTestedBy(engine, rule);
  if (ours.length === 0) return !pass.colourOnly;
  return ours.some((each) => appliesAt(each, pass.level) && (each.colour || !pass.colourOnly));
}

/** False above the level, and for the omissions. */
export function isReported(result: EngineResult, level: Level): boolean {
  return !OMITTED.get(result) && appliesAt(ruleFor(result), level);
}
