// What every format, and the report's own script, knows of the findings. Free of zod and Node.

import { type Measure, measureOf, ranked } from "../analysis/causes/ranking.ts";
import { categoryUnder } from "../model/category.ts";
import type { Screenshot } from "../model/evidence.ts";
import type { Finding, Report } from "../model/report.ts";
import type { RuleInfo } from "../model/rule.ts";
import type { EngineId, SourceId } from "../model/vocabulary.ts";
import type { PassingColour } from "./passing-colour.ts";
import { type Role, roleOf } from "./roles.ts";
import { isCurrent, type SectionId } from "./sections.ts";

/** A report's findings as people read them: by section, then by cause, most urgent first. */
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
  causes: number;
  findings: number;
  groups: Group[];
}

/** The findings of one cause in one section: a card. Its measure is of those that pass the filters. */
export interface Group extends Measure, Pick<Finding, "origin" | "originCandidates"> {
  anchor: string;
  /** The Cause ID. Earlier findings of the first release have none, and go by their Pattern ID. */
  id: string;
  section: SectionId;
  total: number;
  /** How many of the total pass the reader's filters. */
  matching: number;
  /** The first is the best example. It gives the card its title. */
  instances: [Instance, ...Instance[]];
  /** Its instances go by more than one name. */
  isVaried: boolean;
  /** For when the first instance has none. An older report does not say which instance it shows. */
  picture?: { screenshot: Screenshot; of?: Pick<Instance, "instanceId" | "component" | "url"> };
  passing?: PassingColour;
  /** The cause's cards in other sections. */
  related?: Pick<Group, "anchor" | "section">[];
  /** How many findings were divided off this cause, and still answer to its ID. */
  movedAway?: number;
}

export type ListedRule = RuleInfo & { id: string; role: Role };

type Unlisted = "fingerprint" | "patternFingerprint" | "locator" | "patternLocator" | "path";

export interface Instance extends Omit<Finding, Unlisted | "rule"> {
  anchor: string;
  rule: ListedRule;
  /** Its pattern's reach in its section. */
  pattern: { pages: number; instances: number; escalation?: string };
  /** On one instance of each pattern: where a link to the pattern leads. */
  patternAnchor?: string;
  /** Instances of its pattern on its page. */
  onPage: number;
  testers: EngineId[];
  /** The place of its cause in the order of “Fix these first”, from 1. */
  causeRank?: number;
  /** A digest of the element, which an answer records. */
  seen?: string;
  /** Why Chrome overruled it. */
  reason?: string;
}

/** Cuts each list to the limit for its name: a section's id, or a card's anchor. */
export function excerptOf(listing: Listing, limit: (list: string) => number): Listing {
  const sections = listing.sections.map((section) => ({
    ...section,
    groups: section.groups.slice(0, limit(section.id)).map((group): Group => {
      const { anchor, instances } = group;
      return { ...group, instances: [instances[0], ...instances.slice(1, limit(anchor))] };
    }),
  }));
  return { ...listing, sections };
}

export function sectionOf(id: SectionId, groups: Group[]): Section {
  const findings = groups.reduce((sum, { matching }) => sum + matching, 0);
  return { id, causes: groups.length, findings, groups };
}

/** The part of a group that depends on which of its instances are shown. */
export function measured(
  instances: Group["instances"],
): Measure & Pick<Group, "instances" | "matching" | "isVaried"> {
  const isVaried = instances.some(({ component }) => component !== instances[0].component);
  return { ...measureOf(instances), instances, matching: instances.length, isVaried };
}

export function rankedGroups(groups: Group[]): Group[] {
  return ranked(groups, ({ id, severity, pages, score, matching, instances: [{ rule }] }) => {
    return { id, rule, severity, pages, score, count: matching };
  });
}

export function groupsIn({ sections }: Pick<Listing, "sections">, id: SectionId): Group[] {
  return sections.find((section) => section.id === id)?.groups ?? [];
}

/** Each filter calls this many times on every finding, and `flatMap` takes several times as long. */
export function instancesOf(groups: Group[]): Instance[] {
  const all: Instance[] = [];
  for (const { instances } of groups) for (const instance of instances) all.push(instance);
  return all;
}

export function allGroups({ sections }: Pick<Listing, "sections">): Group[] {
  return sections.flatMap(({ groups }) => groups);
}

/** How many of a list of earlier findings were failures. */
export function failuresIn(listing: Listing, id: SectionId): number {
  return instancesOf(groupsIn(listing, id)).filter(
    (each) => categoryUnder(each.rule.kind, each) === "failure",
  ).length;
}

/** The findings of this scan, without the earlier and the overruled ones. */
export function currentTotal({ sections }: Pick<Listing, "sections">): number {
  return totalOf(sections.filter(({ id }) => isCurrent(id)));
}

export function totalOf(sections: Section[]): number {
  return sections.reduce((sum, { findings }) => sum + findings, 0);
}

/** A finding's rule, or what can be said without it where a report lacks the entry. */
export function ruleOf(finding: Finding, rules: Report["rules"]): ListedRule {
  const { rule: id, severity } = finding;
  const blank = { wcag: [], act: [], why: "", expected: "", fix: "", needs: [], testedBy: [] };
  const rule: RuleInfo = { title: id, kind: "wcag", severity, ...blank, ...rules[id] };
  return { id, ...rule, role: roleOf(id, rule) };
}
