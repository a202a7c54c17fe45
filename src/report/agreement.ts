import { exploringSteps } from "../model/exploring-steps.ts";
import type { Page } from "../model/page.ts";
import type { Finding } from "../model/report.ts";
import type { RuleInfo } from "../model/rule.ts";
import {
  ENGINE_IDS,
  type EngineId,
  type Outcome,
  PART_ENGINES,
  SOURCE_NAMES,
  type SourceId,
} from "../model/vocabulary.ts";
import { count, series } from "./wording.ts";

type Judged = Pick<Finding, "engines"> & { testers: EngineId[] };

/** The engines that had a say: those that reported it, or finished their test of it on its page. */
export function testersOf(finding: Finding, rule: RuleInfo, page?: Page): EngineId[] {
  return ENGINE_IDS.filter((id) => {
    if (finding.engines.some(({ engine }) => engine === id)) return true;
    if (exploringSteps(finding.state).length > 0 && !PART_ENGINES.includes(id)) return false;
    const run = page?.engines[id];
    const finished = run?.status === "ok" && !run.skippedRules?.includes(finding.rule);
    return finished && rule.testedBy.includes(id);
  });
}

/** Which of the five engines failed it. Our own checks and the validators are not among them. */
export function failingEngines({ engines }: Pick<Finding, "engines">): EngineId[] {
  return ENGINE_IDS.filter((id) => engines.some((e) => e.engine === id && e.outcome === "failed"));
}

/** "4 of 5 engines". Nothing if none failed it, as when our own checks found it. */
export function agreementOf(finding: Judged): string {
  const { length } = failingEngines(finding);
  return length === 0 ? "" : `${length} of ${count(finding.testers.length, "engine")}`;
}

/** "Failed by axe and Alfa. QualWeb could not tell. Not reported by AccessLint." */
export function verdictsOf({ engines, testers }: Judged): string {
  const names = (ids: SourceId[]): string => series(ids.map((id) => SOURCE_NAMES[id]));
  const said = (outcome: Outcome): string =>
    names(engines.filter((entry) => entry.outcome === outcome).map(({ engine }) => engine));
  const [failed, unsure] = [said("failed"), said("cantTell")];
  // The engines do not try the page or see what is painted, so their silence says nothing about that.
  const isOurs = engines.every(({ engine }) => engine === "quorum" || engine === "chrome");
  const silent =
    !isOurs && names(testers.filter((id) => !engines.some(({ engine }) => engine === id)));
  return [
    failed && `Failed by ${failed}.`,
    unsure && `${unsure} could not tell.`,
    silent && `Not reported by ${silent}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What Chrome showed, or else what the first engine to fail it said. */
export function mainMessage({ engines }: Pick<Finding, "engines">): string {
  const spoken = engines.filter(({ message }) => message !== "");
  const measured = spoken.find(({ engine }) => engine === "chrome");
  return (
    (measured ?? spoken.find(({ outcome }) => outcome === "failed") ?? spoken[0])?.message ?? ""
  );
}
