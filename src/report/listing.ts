import { categoryOf } from "../model/category.ts";
import { compactCopy } from "../model/compact-copy.ts";
import { groupBy } from "../model/group.ts";
import type { Page } from "../model/page.ts";
import type { Finding, Pattern, Report } from "../model/report.ts";
import type { RuleInfo } from "../model/rule.ts";
import { CHECK_SOURCES, type EngineId, type Severity, type SourceId } from "../model/vocabulary.ts";
import { testersOf } from "./agreement.ts";
import { rankPatterns } from "./ranking.ts";
import { isEarlier, SECTIONS, type SectionId } from "./sections.ts";

/** A report's findings as people read them: by section, then by pattern, most urgent first. */
export interface Listing {
  environment: Environment;
  /** Only those that have findings. */
  sections: Section[];
}

export interface Environment {
  startedAt: string;
  browser: string;
  toolVersion: string;
  versions: Partial<Record<SourceId, string>>;
}

/** The counts hold even where `groups` and their `instances` are cut short. */
export interface Section {
  id: SectionId;
  patterns: number;
  findings: number;
  groups: Group[];
}

export interface Group extends Pick<Pattern, "patternId" | "escalation" | "screenshot"> {
  anchor: string;
  section: SectionId;
  rule: RuleInfo & { id: string };
  component: string;
  severity: Severity;
  pages: number;
  total: number;
  /** How many of the total pass the reader's filters. */
  matching: number;
  new: number;
  instances: Instance[];
}

type Unlisted = "fingerprint" | "patternFingerprint" | "locator" | "patternLocator" | "path";

export interface Instance extends Omit<Finding, Unlisted> {
  anchor: string;
  /** Instances of its pattern on its page. */
  onPage: number;
  testers: EngineId[];
  /** The place of its cause in the order of “Fix these first”, from 1. */
  causeRank?: number;
}

export function listingOf(report: Report): Listing {
  const byCategory = groupBy(report.findings, (finding) => categoryOf(finding, report.rules));
  const lists = new Map<SectionId, Finding[]>(byCategory)
    .set("fixed", report.fixed)
    .set("not-rechecked", report.notRechecked);
  const context: Context = {
    report,
    pages: new Map(report.pages.map((page) => [page.url, page])),
    patterns: new Map(report.patterns.map((pattern) => [pattern.patternFingerprint, pattern])),
    causeRanks: new Map(report.causes?.map(({ causeId }, index) => [causeId, index + 1])),
    anchorFor: uniqueAnchors(),
  };
  const sections = (Object.keys(SECTIONS) as SectionId[]).flatMap((id) => {
    const findings = lists.get(id) ?? [];
    const groups = groupsOf(id, findings, context);
    return groups.length ? { id, patterns: groups.length, findings: findings.length, groups } : [];
  });
  return { environment: environmentOf(report.scan), sections };
}

/** Cuts each list to the limit for its name: a section's id, or a pattern's anchor. */
export function excerptOf(listing: Listing, limit: (list: string) => number): Listing {
  const sections = listing.sections.map((section) => ({
    ...section,
    groups: section.groups
      .slice(0, limit(section.id))
      .map((group) => ({ ...group, instances: group.instances.slice(0, limit(group.anchor)) })),
  }));
  return { ...listing, sections };
}

export function totalOf(sections: Section[]): number {
  return sections.reduce((sum, { findings }) => sum + findings, 0);
}

/** A finding's rule, or what can be said without it where a report lacks the entry. */
export function ruleOf(finding: Finding, rules: Report["rules"]): Group["rule"] {
  const { rule: id, severity } = finding;
  const blank = { wcag: [], act: [], why: "", expected: "", fix: "", needs: [], testedBy: [] };
  return { id, title: id, kind: "wcag", severity, ...blank, ...rules[id] };
}

interface Context {
  report: Report;
  pages: Map<string, Page>;
  patterns: Map<string, Pattern>;
  causeRanks: Map<string | undefined, number>;
  anchorFor(id: string): string;
}

function groupsOf(section: SectionId, all: Finding[], context: Context): Group[] {
  const current = !isEarlier(section);
  return rankPatterns(all).map(({ findings, severity, pages }) => {
    const [first] = findings;
    const rule = ruleOf(first, context.report.rules);
    const pattern = current ? context.patterns.get(first.patternFingerprint) : undefined;
    const byPage = groupBy(findings, (finding) => finding.url);
    const toInstance = (finding: Finding): Instance => {
      const { fingerprint, patternFingerprint, locator, patternLocator, path, ...shown } = finding;
      return compactCopy(shown, {
        anchor: context.anchorFor(finding.instanceId),
        onPage: byPage.get(finding.url)?.length ?? 1,
        causeRank: current ? context.causeRanks.get(finding.causeId) : undefined,
        testers: testersOf(finding, rule, current ? context.pages.get(finding.url) : undefined),
      });
    };
    return {
      anchor: context.anchorFor(first.patternId),
      section,
      patternId: first.patternId,
      rule,
      component: (
        findings.find((each) => each.instanceId === pattern?.screenshot?.instanceId) ?? first
      ).component,
      severity,
      escalation: pattern?.escalation,
      screenshot: pattern?.screenshot,
      pages,
      total: findings.length,
      matching: findings.length,
      new: current ? findings.filter((finding) => finding.change === "new").length : 0,
      instances: bestExampleFirst(findings, pattern).map(toInstance),
    };
  });
}

/** The instance that leads a card is one with a tried fix, or the one in the screenshot. */
function bestExampleFirst(findings: Finding[], pattern?: Pattern): Finding[] {
  const lead =
    findings.find((finding) => finding.fix) ??
    findings.find((finding) => finding.instanceId === pattern?.screenshot?.instanceId) ??
    findings.find((finding) => finding.url === pattern?.screenshot?.url);
  return lead ? [lead, ...findings.filter((finding) => finding !== lead)] : findings;
}

/** Short IDs collide in a large scan, and one pattern can be in two sections. */
function uniqueAnchors(): (id: string) => string {
  const uses = new Map<string, number>();
  return (id) => {
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    return use === 1 ? id : `${id}-${use}`;
  };
}

function environmentOf(scan: Report["scan"]): Environment {
  const { startedAt, browser, toolVersion } = scan;
  const versions = Object.fromEntries([
    ...scan.engines.map(({ id, version }) => [id, version]),
    ...scan.checks.map(({ id, version }) => [CHECK_SOURCES[id], version]),
  ]);
  return { startedAt, browser, toolVersion, versions };
}
