import { defineRule, type IdOf, type Judge, type Verdict } from "../../../rules/define-rule.ts";
import type { Observation, Records } from "../records.ts";

export type RecordRule = (observation: Observation) => Verdict[];

/** A rule that judges records of one kind, and says nothing of the others. */
export function on<Kind extends keyof Records, Id extends IdOf<"interact">>(
  kind: Kind,
  id: Id,
  judge: Judge<"interact", Id, Records[Kind]>,
): RecordRule {
  const rule = defineRule("interact", id, judge);
  const isOwn = (each: Observation): each is Observation & Records[Kind] => each.kind === kind;
  return (observation) => (isOwn(observation) ? rule(observation) : []);
}
