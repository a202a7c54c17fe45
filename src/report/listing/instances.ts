import { measureOf } from "../../analysis/causes/ranking.ts";
import { compactCopy } from "../../model/compact-copy.ts";
import type { Screenshot } from "../../model/evidence.ts";
import { groupBy } from "../../model/group.ts";
import type { Page } from "../../model/page.ts";
import type { Finding, Pattern, Report } from "../../model/report.ts";
import { SEVERITIES } from "../../model/vocabulary.ts";
import { testersOf } from "../agreement.ts";
import { type Instance, type ListedRule, ruleOf } from "../listing.ts";
import { isAnswerable, type SectionId } from "../sections.ts";

/** Gives findings what a reader needs beside them: their rule, pattern, picture and anchor. */
export class InstanceMaker {
  readonly #report: Report;
  readonly #anchorFor: (id: string) => string;
  readonly #seen?: Map<string, string>;
  readonly #pages: Map<string, Page>;
  readonly #patterns: Map<string, Pattern>;
  readonly #causeRanks: Map<string | undefined, number>;
  readonly #rules = new Map<string, ListedRule>();

  constructor(report: Report, anchorFor: (id: string) => string, seen?: Map<string, string>) {
    this.#seen = seen;
    this.#report = report;
    this.#anchorFor = anchorFor;
    this.#pages = new Map(report.pages.map((page) => [page.url, page]));
    this.#patterns = new Map(report.patterns.map((each) => [each.patternFingerprint, each]));
    this.#causeRanks = new Map(report.causes?.map(({ causeId }, index) => [causeId, index + 1]));
  }

  /** One section's findings, with the worst and widest pattern first. */
  of(findings: Finding[], section: SectionId): Instance[] {
    return [...groupBy(findings, ({ patternFingerprint }) => patternFingerprint).values()]
      .map((group) => ({ group, ...measureOf(group) }))
      .sort(
        (a, b) =>
          SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
          b.pages - a.pages ||
          b.group.length - a.group.length,
      )
      .flatMap(({ group }) => this.#ofPattern(group, section));
  }

  #ofPattern(findings: [Finding, ...Finding[]], section: SectionId): Instance[] {
    const [first] = findings;
    const current = isAnswerable(section);
    const rule = this.#rules.get(first.rule) ?? ruleOf(first, this.#report.rules);
    this.#rules.set(first.rule, rule);
    const stored = current ? this.#patterns.get(first.patternFingerprint) : undefined;
    const byPage = groupBy(findings, ({ url }) => url);
    const pattern = {
      pages: byPage.size,
      instances: findings.length,
      escalation: stored?.escalation,
    };
    return findings.map((finding) => {
      const { fingerprint, patternFingerprint, locator, patternLocator, path, ...shown } = finding;
      const onPage = byPage.get(finding.url)?.length ?? 1;
      return compactCopy(shown as Omit<typeof shown, "rule">, {
        anchor: this.#anchorFor(finding.instanceId),
        patternAnchor: finding === first ? this.#anchorFor(first.patternId) : undefined,
        rule,
        pattern,
        onPage,
        screenshot: current
          ? (finding.screenshot ?? (stored && patternPicture(finding, stored, onPage)))
          : undefined,
        seen: current ? this.#seen?.get(fingerprint) : undefined,
        causeRank: current ? this.#causeRanks.get(finding.causeId) : undefined,
        testers: testersOf(finding, rule, current ? this.#pages.get(finding.url) : undefined),
      });
    });
  }
}

/** The pattern's picture, if it is surely of this finding. The first release names only the page. */
function patternPicture(
  finding: Finding,
  pattern: Pattern,
  onPage: number,
): Screenshot | undefined {
  if (pattern.screenshot?.url !== finding.url) return undefined;
  const { url: _, instanceId, ...screenshot } = pattern.screenshot;
  const isOwn = instanceId ? instanceId === finding.instanceId : onPage === 1;
  return isOwn ? screenshot : undefined;
}
