import { compactCopy } from "../model/compact-copy.ts";
import { exploringSteps } from "../model/exploring-steps.ts";
import { groupBy } from "../model/group.ts";
import type { Finding, Report } from "../model/report.ts";
import { ENGINE_IDS, VIEWPORTS } from "../model/vocabulary.ts";
import { ScanCoverage, type Sighting } from "./coverage.ts";
import { Evidence, ruleToday, viewportsThatHad } from "./evidence.ts";
import { instanceFingerprint } from "./ids.ts";
import { type Merged, sightingsOf } from "./merge.ts";
import { compareText } from "./order.ts";
import { PageChanges } from "./page-changes.ts";
import { matchLeftovers } from "./second-match.ts";

type History = Pick<Report, "findings" | "fixed" | "notRechecked" | "earlierPages"> & {
  notes: string[];
};
type Known = [Finding, ...Finding[]];

/** Compares a scan with its baseline, only where both looked. docs/findings.md has the rules. */
export function compare(
  merged: Merged[],
  scan: Pick<Report, "pages"> & Pick<Report["scan"], "level">,
  baseline: Report,
): History {
  const pages = new PageChanges(baseline, scan.pages);
  const evidence = new Evidence(merged, new ScanCoverage(scan.pages, scan.level), baseline, pages);
  const earlier = groupBy([...baseline.findings, ...baseline.notRechecked], fingerprintToday);
  const formerSelves = withChangedIds(merged, earlier, evidence);
  const findings = merged.map((now) => {
    const former = formerSelves.get(now.finding);
    const known = earlier.get(former ? fingerprintToday(former) : now.finding.fingerprint);
    if (!known) return compactCopy(now.finding, unknown(now, evidence));
    return compactCopy(now.finding, {
      ...seenAgain(now, known, evidence),
      ...viewportsNotRechecked(now.finding, known, evidence),
      ...pages.originOfRecurring(known[0]),
      ...(former && { previousInstanceId: former.instanceId }),
    });
  });

  const present = new Set(findings.map(({ fingerprint }) => fingerprint));
  for (const former of formerSelves.values()) present.add(fingerprintToday(former));
  const [fixed, notRechecked]: [Finding[], Finding[]] = [[], []];
  for (const [fingerprint, known] of earlier) {
    if (present.has(fingerprint)) continue;
    for (const finding of known) {
      // The image's thumbnail stays with the report that took it.
      const { image: _image, seenOn: _seenOn, ...kept } = finding;
      const { seenOn, seenWithout } = pages.originOf(finding);
      const without = seenWithout && { seenWithout };
      if (evidence.isFixed(finding)) fixed.push(compactCopy(kept, { ...without }));
      else notRechecked.push(compactCopy(kept, { ...(seenOn && { seenOn }), ...without }));
    }
  }
  const earlierPages = pages.looksFor([...findings, ...notRechecked]);
  return { findings, fixed, notRechecked, ...earlierPages, notes: pages.notesOn(notRechecked) };
}

/** Today's findings that the baseline has under another fingerprint, because an id has changed. */
function withChangedIds(
  merged: Merged[],
  earlier: Map<string, Known>,
  evidence: Evidence,
): Map<Finding, Finding> {
  const today = merged.map(({ finding }) => finding);
  const present = new Set(today.map(({ fingerprint }) => fingerprint));
  const gone = [...earlier]
    .filter(([fingerprint]) => !present.has(fingerprint))
    .map(([, [first]]) => first);
  const similarIds = new Map(merged.map((each) => [each.finding, each.similarIds]));
  return matchLeftovers(
    { all: [...earlier.values()].flat(), leftovers: gone },
    { all: today, leftovers: today.filter(({ fingerprint }) => !earlier.has(fingerprint)) },
    (old, now, formerIds) => {
      if (formerIds.some((id) => similarIds.get(now)?.includes(id))) return false;
      const cleared = evidence.viewportsCleared(old);
      return viewportsThatHad(old).some(
        (each) => cleared.includes(each) && now.viewports.includes(each),
      );
    },
  );
}

/** One viewport that was clean and is not now makes a finding new. */
function unknown(now: Merged, evidence: Evidence): Pick<Finding, "change"> {
  const isNew = sightingsOf(now).some((sighting) => evidence.wasAbsent(now, sighting));
  return { change: isNew ? "new" : "first-seen" };
}

/** Several earlier findings match one of today's if their rules have since been merged. */
function seenAgain(
  now: Merged,
  known: Known,
  evidence: Evidence,
): Pick<Finding, "change" | "firstSeen"> {
  const [firstSeen = now.finding.firstSeen] = known.map((each) => each.firstSeen).sort(compareText);
  return { change: hasTurnedToFailure(now, known, evidence) ? "new" : "recurring", firstSeen };
}

/** Without this, two scans of one viewport could call it fixed in the other. */
function viewportsNotRechecked(
  { viewports }: Finding,
  known: Known,
  evidence: Evidence,
): Pick<Finding, "notRecheckedIn"> {
  const unchecked = known.flatMap((earlier) => {
    const others = viewportsThatHad(earlier).filter((each) => !viewports.includes(each));
    const cleared = others.length > 0 ? evidence.viewportsCleared(earlier) : [];
    return others.filter((each) => !cleared.includes(each));
  });
  const notRecheckedIn = VIEWPORTS.filter((each) => unchecked.includes(each));
  return notRecheckedIn.length > 0 ? { notRecheckedIn } : {};
}

/** It only needed review, and one who saw it then without failing it fails it now, in the same place. */
function hasTurnedToFailure(now: Merged, known: Known, evidence: Evidence): boolean {
  if (now.finding.outcome !== "failed" || known.some(({ outcome }) => outcome === "failed")) {
    return false;
  }
  return sightingsOf(now)
    .filter(({ outcome }) => outcome === "failed")
    .some((sighting) => {
      const saidThen = known.flatMap((earlier) =>
        earlier.engines
          .filter(({ engine }) => engine === sighting.engine)
          .map(({ outcome }) => ({ outcome, earlier })),
      );
      if (saidThen.some(({ outcome }) => outcome === "failed")) return false;
      // Our own tools also ask when time runs out, so only their record shows that they had looked.
      const askedThere =
        ENGINE_IDS.some((id) => id === sighting.engine) &&
        saidThen.some(({ earlier }) => wasSeenAt(earlier, sighting));
      return askedThere || evidence.wasAbsent(now, sighting);
    });
}

/** A finding in two viewports does not say which engine saw it in which. */
function wasSeenAt(earlier: Finding, { viewport, steps }: Sighting): boolean {
  const isOnlyThere = earlier.viewports.every((each) => each === viewport);
  return isOnlyThere && exploringSteps(earlier.state).join() === steps.join();
}

function fingerprintToday(finding: Finding): string {
  const id = ruleToday(finding)?.id ?? finding.rule;
  if (id === finding.rule) return finding.fingerprint;
  return instanceFingerprint(finding.url, finding.locator, id);
}
