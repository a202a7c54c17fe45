import { groupBy } from "../model/group.ts";
import type { Finding } from "../model/report.ts";
import { idChangesBetween, idsByPage, type Outline, outlineOf } from "./same-element.ts";

interface Scan {
  all: Finding[];
  /** Those whose fingerprint the other scan does not have. */
  leftovers: Finding[];
}

/**
 * Pairs leftovers that are the same element under a changed id, one to one, so that a page with
 * more failures than before still has new ones. Maps each of today's to its earlier self.
 */
export function matchLeftovers(
  earlier: Scan,
  today: Scan,
  /** Whether the scan shows that the earlier finding and its ids have gone from today's place. */
  hasGone: (old: Finding, now: Finding, formerIds: string[]) => boolean,
): Map<Finding, Finding> {
  const pairs = new Map<Finding, Finding>();
  if (earlier.leftovers.length === 0 || today.leftovers.length === 0) return pairs;
  const [idsThen, idsNow] = [idsByPage(earlier.all), idsByPage(today.all)];
  const waiting = groupBy(earlier.leftovers.flatMap(candidate), ({ key }) => key);

  for (const { finding: now, outline, key } of today.leftovers.flatMap(candidate)) {
    // An id that both scans saw has not changed: it names another element.
    const wasReplaced = ([before, after]: [string, string]): boolean =>
      !idsNow.get(now.url)?.has(before) && !idsThen.get(now.url)?.has(after);
    const alike = waiting.get(key);
    const match = alike?.find((old) => {
      if (!isSameFault(old.finding, now)) return false;
      const changes = idChangesBetween(old.outline, outline);
      if (!changes?.every(wasReplaced)) return false;
      const formerIds = changes.map(([before]) => before);
      return hasGone(old.finding, now, formerIds);
    });
    if (!alike || !match) continue;
    alike.splice(alike.indexOf(match), 1);
    pairs.set(now, match.finding);
  }
  return pairs;
}

interface Candidate {
  finding: Finding;
  outline: Outline;
  key: string;
}

/** A validator's finding is a place in a file, and has no element to compare. */
function candidate(finding: Finding): Candidate[] {
  if (finding.source) return [];
  const outline = outlineOf(finding);
  return [{ finding, outline, key: JSON.stringify([finding.url, finding.rule, outline.key]) }];
}

/** A failure never takes over the history of something that only needed review. */
function isSameFault(old: Finding, now: Finding): boolean {
  if (now.outcome === "failed" && old.outcome !== "failed") return false;
  return now.colourModes.some((mode) => old.colourModes.includes(mode));
}
