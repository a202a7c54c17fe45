import { exploringSteps } from "../model/exploring-steps.ts";
import { groupBy } from "../model/group.ts";
import type { Finding, Report } from "../model/report.ts";
import { VIEWPORTS, type Viewport } from "../model/vocabulary.ts";
import { type Rule, ruleById, ruleFor } from "../rules/catalog.ts";
import { ASKED_ONCE_PER_PATTERN } from "../rules/questions.ts";
import { ScanCoverage } from "./coverage.ts";
import type { Merged, Sighted } from "./merge.ts";
import type { PageChanges } from "./page-changes.ts";

/** What the two scans show of a finding that only one of them has. */
export class Evidence {
  private readonly now: ScanCoverage;
  private readonly before: ScanCoverage;
  private readonly pages: PageChanges;
  private readonly differingNow: Set<string>;
  private readonly differingBefore: Set<string>;
  private readonly askedBefore: Map<string, Finding[]>;

  constructor(merged: Merged[], now: ScanCoverage, baseline: Report, pages: PageChanges) {
    this.now = now;
    this.before = new ScanCoverage(baseline.pages, baseline.scan.level);
    this.pages = pages;
    this.differingNow = pagesThatDiffer(merged.map(({ finding }) => finding));
    this.differingBefore = pagesThatDiffer(baseline.findings);
    const questions = baseline.findings.filter(({ outcome }) => outcome === "cantTell");
    this.askedBefore = groupBy(questions, ({ rule, url }) => `${rule} ${url}`);
  }

  /** One of those who failed it, or raised the question, must pass it in every viewport that had it. */
  isFixed(earlier: Finding): boolean {
    const had = viewportsThatHad(earlier);
    return this.clearedByEach(earlier).some(
      (cleared) => cleared.length > 0 && had.every((each) => cleared.includes(each)),
    );
  }

  /** The viewports in which today's scan would have found an earlier finding again. */
  viewportsCleared(earlier: Finding): Viewport[] {
    return this.clearedByEach(earlier).flat();
  }

  /** The baseline would have made this sighting of one of today's findings. */
  wasAbsent(now: Merged, sighting: Sighted): boolean {
    const { finding, rule } = now;
    return (
      !this.differingBefore.has(otherPageOf(finding)) &&
      !this.mayHaveBeenRepeat(now, sighting) &&
      this.now.wasRefereed(finding, rule, sighting, this.before) &&
      this.before.wouldShow(finding, rule, sighting) &&
      this.pages.allowsNew(finding, sighting.viewport)
    );
  }

  /** Of the elements that raise one question, a report lists only the first. */
  private mayHaveBeenRepeat(
    { finding, sameQuestion }: Merged,
    { engine, outcome }: Sighted,
  ): boolean {
    if (outcome === "failed" && (engine === "quorum" || engine === "chrome")) return false;
    const asked = this.askedBefore.get(`${finding.rule} ${finding.url}`) ?? [];
    if (sameQuestion !== undefined) return asked.length > 0;
    return (
      ASKED_ONCE_PER_PATTERN.has(finding.rule) &&
      asked.some(({ patternLocator }) => patternLocator === finding.patternLocator)
    );
  }

  private clearedByEach(earlier: Finding): Viewport[][] {
    const rule = ruleToday(earlier);
    if (!rule || this.differingNow.has(otherPageOf(earlier))) return [];
    const steps = exploringSteps(earlier.state);
    const comparable = VIEWPORTS.filter((viewport) => this.pages.allowsFix(earlier, viewport));
    return earlier.engines
      .filter(({ engine, onlyElsewhere }) => rule.testedBy.includes(engine) && !onlyElsewhere)
      .filter(({ outcome }) => outcome === "failed" || earlier.outcome !== "failed")
      .map((reporter) =>
        comparable.filter((viewport) =>
          earlier.colourModes.every((colourMode) =>
            this.now.wouldShow(earlier, rule, { ...reporter, viewport, colourMode, steps }),
          ),
        ),
      );
  }
}

/**
 * Of two pages that differ, the one in the minority gets the finding. So it moves to the other page
 * when a scan misses some of the majority, though nothing has changed.
 */
function pagesThatDiffer(findings: Finding[]): Set<string> {
  const compared = findings.filter(({ comparedWith }) => comparedWith);
  return new Set(compared.map(({ rule, url, comparedWith }) => `${rule} ${url} ${comparedWith}`));
}

function otherPageOf({ rule, url, comparedWith }: Finding): string {
  return `${rule} ${comparedWith} ${url}`;
}

export function viewportsThatHad({ viewports, notRecheckedIn = [] }: Finding): Viewport[] {
  return [...viewports, ...notRecheckedIn];
}

/** A rule may have been renamed, or given a place in the catalog, or withdrawn. */
export function ruleToday({ rule: id, engines }: Finding): Rule | undefined {
  const unmapped = engines.find(({ engine, rule }) => id === `${engine}/${rule}`);
  return unmapped ? ruleFor(unmapped) : ruleById(id);
}
