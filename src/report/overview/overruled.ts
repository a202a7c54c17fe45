import { distinct, groupBy } from "../../model/group.ts";
import type { Overruled, Report } from "../../model/report.ts";
import { SOURCE_NAMES } from "../../model/vocabulary.ts";
import { count, series } from "../wording.ts";

/** Failures of one pattern that the referee overturned for one reason. */
export interface OverruledRow {
  example: Overruled;
  title: string;
  engines: string;
  instances: number;
  pages: number;
}

export function overruledRows({ overruled = [], rules }: Report): OverruledRow[] {
  return [
    ...groupBy(
      overruled,
      ({ patternFingerprint, reason }) => `${patternFingerprint} ${reason}`,
    ).values(),
  ]
    .sort((a, b) => b.length - a.length)
    .map((group) => {
      const [example] = group;
      const failed = example.engines.filter(({ outcome }) => outcome === "failed");
      return {
        example,
        title: rules[example.rule]?.title ?? example.rule,
        engines: series(failed.map(({ engine }) => SOURCE_NAMES[engine])),
        instances: group.length,
        pages: distinct(group.map(({ url }) => url)).length,
      };
    });
}

/** Empty if the referee settled no question. */
export function settledText({ settled = {}, rules }: Report): string {
  const questions = Object.entries(settled).map(
    ([id, total]) => `“${rules[id]?.title ?? id}” (${total})`,
  );
  const total = Object.values(settled).reduce((sum, each) => sum + each, 0);
  if (total === 0) return "";
  return `Chrome settled ${count(total, "open question")} of the engines, as passes or as repeats of one that is asked: ${series(questions)}.`;
}
