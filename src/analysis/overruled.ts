import { compactCopy } from "../model/compact-copy.ts";
import type { Page } from "../model/page.ts";
import type { Finding, Overruled, Report } from "../model/report.ts";
import { withCauseIds } from "./causes/cause-ids.ts";
import type { Merged } from "./merge.ts";

/** The report's account of the engines' results that the referee found to pass. */
export function describePassed(
  passed: Merged[],
  pages: Page[],
): Required<Pick<Report, "overruled" | "settled">> {
  const overruled = passed
    .filter(wasFailed)
    .map(({ finding: { weighing: _, ...finding }, passes = "" }): Overruled => {
      return compactCopy(finding, { outcome: "failed", reason: passes } as const);
    });
  const settled: Record<string, number> = {};
  const counts = [
    ...questionsAmong(passed).map(({ rule }) => [rule.id, 1] as const),
    ...pages.flatMap((page) =>
      Object.entries((page.carriedOverFrom && page.rescan?.settled) || {}),
    ),
  ];
  for (const [id, count] of counts) settled[id] = (settled[id] ?? 0) + count;
  return { overruled: withCauseIds(overruled), settled };
}

/** Those that no engine had failed, and those that repeat a question. */
export function questionsAmong(passed: Merged[]): Merged[] {
  return passed.filter((each) => !wasFailed(each));
}

/**
 * The baseline without what the referee has now found to pass. Nobody fixed those, and they need no
 * further look. But a failure is kept, and so counts as fixed, if those who failed it no longer do.
 */
export function withoutPassed(baseline: Report, passed: Merged[]): Report {
  const today = new Map(passed.map((each) => [each.finding.fingerprint, each]));
  const stays = (earlier: Finding): boolean => {
    const now = today.get(earlier.fingerprint);
    if (!now) return true;
    if (earlier.outcome !== "failed") return false;
    return now.isRepeat ? isSilenced(earlier, now.finding) : hasChanged(earlier, now.finding);
  };
  const { findings, notRechecked } = baseline;
  return {
    ...baseline,
    findings: findings.filter(stays),
    notRechecked: notRechecked.filter(stays),
  };
}

/** Those who failed it say nothing now, so history must ask whether they examined it. */
function isSilenced(earlier: Finding, now: Finding): boolean {
  return !now.engines.some(({ engine }) => failersOf(earlier).includes(engine));
}

function hasChanged(earlier: Finding, now: Finding): boolean {
  const failers = failersOf(earlier);
  return failers.includes("chrome") || !failersOf(now).some((engine) => failers.includes(engine));
}

function wasFailed({ finding, isRepeat }: Merged): boolean {
  return !isRepeat && failersOf(finding).length > 0;
}

function failersOf({ engines }: Finding): string[] {
  return engines.filter(({ outcome }) => outcome === "failed").map(({ engine }) => engine);
}
