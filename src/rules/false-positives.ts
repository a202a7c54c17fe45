import type { Remark } from "./entry.ts";
import { HEURISTICS } from "./false-positives/heuristics.ts";
import { OVER_REPORTS } from "./false-positives/over-reports.ts";

/**
 * A kind of case in which an engine rule fails sound markup; reports show its `why`. Engines that
 * are listed together make the same mistake, so they do not confirm each other.
 */
interface FalsePositive extends Remark {
  /** If no other engine looked, a rule that `over-reports` still fails, and a `heuristic` does not. */
  kind: "over-reports" | "heuristic";
}

export const FALSE_POSITIVES: FalsePositive[] = [
  ...OVER_REPORTS.map((entry) => ({ ...entry, kind: "over-reports" as const })),
  ...HEURISTICS.map((entry) => ({ ...entry, kind: "heuristic" as const })),
];
