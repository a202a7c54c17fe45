import { compactCopy } from "../model/compact-copy.ts";
import { groupBy } from "../model/group.ts";
import type { Finding, Report } from "../model/report.ts";
import { VIEWPORTS, type Viewport } from "../model/vocabulary.ts";
import { type Rule, ruleById, ruleFor } from "../rules/catalog.ts";
import { ScanCoverage } from "./coverage.ts";
import { instanceFingerprint } from "./ids.ts";
import type { Merged } from "./merge.ts";
import { compareText } from "./order.ts";
import { matchLeftovers } from "./second-match.ts";

type History = Pick<Report, "findings" | "fixed" | "notRechecked">;

/** Compares a scan with its baseline, only where both looked. docs/findings.md has the rules. */
export function compare(merged: Merged[], coverage: ScanCoverage, baseline: Report): History {
  const before = new ScanCoverage(baseline.pages, baseline.scan.level);
  const earlier = groupBy([...baseline.findings, ...baseline.notRechecked], fingerprintToday);
  const formerSelves = withChangedIds(merged, earlier, coverage);
  const findings = merged.map((now) => {
    const former = formerSelves.get(now.finding);
    const known = earlier.get(former ? fingerprintToday(former) : now.finding.fingerprint);
    if (!known) return compactCopy(now.finding, unknown(now, before));
    return compactCopy(now.finding, {
      ...seenAgain(now, known, before),
      ...viewportsNotRechecked(now, known, coverage),
      ...(former && { previousInstanceId: former.instanceId }),
    });
  });

  const present = new Set(findings.map(({ fingerprint }) => fingerprint));
  for (const former of formerSelves.values()) present.add(fingerprintToday(former));
  const history: History = { findings, fixed: [], notRechecked: [] };
  for (const [fingerprint, known] of earlier) {
    if (present.has(fingerprint)) continue;
    // The image's thumbnail stays with the report that took it.
    for (const { image: _image, ...finding } of known) {
      (wasLookedFor(finding, coverage) ? history.fixed : history.notRechecked).push(finding);
    }
  }
  return history;
}

/** Today's findings that the baseline has under another fingerprint, because an id has changed. */
function withChangedIds(
  merged: Merged[],
  earlier: Map<string, [Finding, ...Finding[]]>,
  coverage: ScanCoverage,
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
      const searched = viewportsSearchedFor(old, coverage);
      return viewportsThatHad(old).some(
        (each) => searched.includes(each) && now.viewports.includes(each),
      );
    },
  );
}

function unknown(now: Merged, before: ScanCoverage): Pick<Finding, "change"> {
  return { change: wasAbsent(now, now.finding.engines, before) ? "new" : "first-seen" };
}

/** Several earlier findings match one of today's if their rules have since been merged. */
function seenAgain(
  now: Merged,
  known: [Finding, ...Finding[]],
  before: ScanCoverage,
): Pick<Finding, "change" | "firstSeen"> {
  const [firstSeen = now.finding.firstSeen] = known.map((each) => each.firstSeen).sort(compareText);
  return { change: hasTurnedToFailure(now, known, before) ? "new" : "recurring", firstSeen };
}

/** Without this, two scans of one viewport could call it fixed in the other. */
function viewportsNotRechecked(
  { finding, rule }: Merged,
  known: Finding[],
  coverage: ScanCoverage,
): Pick<Finding, "notRecheckedIn"> {
  const looked = [
    ...finding.viewports,
    ...coverage.viewportsSearched(finding, rule, finding.engines),
  ];
  const had = known.flatMap(viewportsThatHad);
  const notRecheckedIn = VIEWPORTS.filter((each) => had.includes(each) && !looked.includes(each));
  return notRecheckedIn.length > 0 ? { notRecheckedIn } : {};
}

function viewportsThatHad({ viewports, notRecheckedIn = [] }: Finding): Viewport[] {
  return [...viewports, ...notRecheckedIn];
}

/** It only needed review, and an engine that saw it then without failing it fails it now. */
function hasTurnedToFailure(now: Merged, known: Finding[], before: ScanCoverage): boolean {
  if (now.finding.outcome !== "failed" || known.some(({ outcome }) => outcome === "failed")) {
    return false;
  }
  const saidThen = known.flatMap(({ engines }) => engines);
  return now.finding.engines
    .filter(({ outcome }) => outcome === "failed")
    .some((entry) => {
      const said = saidThen.find(({ engine }) => engine === entry.engine);
      return said ? said.outcome !== "failed" : wasAbsent(now, [entry], before);
    });
}

/** One viewport that was clean and is not now makes a finding new. */
function wasAbsent(
  { finding, rule }: Merged,
  engines: Finding["engines"],
  before: ScanCoverage,
): boolean {
  const searched = before.viewportsSearched(finding, rule, engines);
  return finding.viewports.some((viewport) => searched.includes(viewport));
}

/** It is fixed only if it has gone from every viewport that had it. */
function wasLookedFor(finding: Finding, coverage: ScanCoverage): boolean {
  const searched = viewportsSearchedFor(finding, coverage);
  return searched.length > 0 && viewportsThatHad(finding).every((each) => searched.includes(each));
}

function viewportsSearchedFor(finding: Finding, coverage: ScanCoverage): Viewport[] {
  const rule = ruleToday(finding);
  if (!rule) return [];
  const stillTesting = finding.engines.filter(({ engine }) => rule.testedBy.includes(engine));
  return coverage.viewportsSearched(finding, rule, stillTesting);
}

function fingerprintToday(finding: Finding): string {
  const id = ruleToday(finding)?.id ?? finding.rule;
  if (id === finding.rule) return finding.fingerprint;
  return instanceFingerprint(finding.url, finding.locator, id);
}

/** A rule may have been renamed, or given a place in the catalog, or withdrawn. */
function ruleToday({ rule: id, engines }: Finding): Rule | undefined {
  const unmapped = engines.find(({ engine, rule }) => id === `${engine}/${rule}`);
  return unmapped ? ruleFor(unmapped) : ruleById(id);
}
