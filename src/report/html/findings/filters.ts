import { mainMessage } from "../../agreement.ts";
import { disabilityGroupsOf } from "../../describe.ts";
import type { Group, Instance, Section } from "../../listing.ts";
import { isEarlier } from "../../sections.ts";

/** The names of the controls, and of the parameters in the report's address. They never change. */
export const FILTER_NAMES = [
  "q",
  "severity",
  "criterion",
  "level",
  "rule",
  "engine",
  "group",
  "page",
  "new",
] as const;

export type FilterName = (typeof FILTER_NAMES)[number];
export type Filters = Partial<Record<FilterName, string>>;

export function isFiltering(filters: Filters): boolean {
  return Object.values(filters).some(Boolean);
}

/** Whether the search looks into XPaths, snippets and messages. One for an ID has no need to. */
export function searchesText({ q }: Filters): boolean {
  return q !== undefined && !/^A11Y-[0-9a-f]+$/i.test(q);
}

/** A section with only the findings that pass every filter and hold every word of the search. */
export function filterSection(section: Section, filters: Filters): Section {
  const words = (filters.q?.match(/\S+/g) ?? []).map(
    (word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i"),
  );
  const groups = section.groups.flatMap((group) => {
    if (!groupPasses(group, filters)) return [];
    const unmet = words.filter((word) => !groupHolds(group, word));
    const instances = group.instances.filter(
      (instance) =>
        instancePasses(instance, filters) && unmet.every((word) => holds(instance, word)),
    );
    return instances.length > 0 ? { ...group, instances, matching: instances.length } : [];
  });
  const findings = groups.reduce((sum, group) => sum + group.matching, 0);
  return { id: section.id, patterns: groups.length, findings, groups };
}

function groupPasses({ rule, section }: Group, filters: Filters): boolean {
  return (
    (!filters.rule || rule.id === filters.rule) &&
    (!filters.criterion || rule.wcag.some(({ sc }) => sc === filters.criterion)) &&
    (!filters.level || rule.wcag.some(({ level }) => level === filters.level)) &&
    (!filters.group || disabilityGroupsOf(rule).some((name) => name === filters.group)) &&
    !(filters.new && isEarlier(section))
  );
}

function instancePasses(instance: Instance, filters: Filters): boolean {
  return (
    (!filters.severity || instance.severity === filters.severity) &&
    (!filters.page || instance.url === filters.page) &&
    (!filters.engine || instance.engines.some(({ engine }) => engine === filters.engine)) &&
    (!filters.new || instance.change === "new")
  );
}

function groupHolds({ patternId, rule }: Group, word: RegExp): boolean {
  return (
    word.test(patternId) ||
    word.test(rule.id) ||
    word.test(rule.title) ||
    rule.wcag.some(({ sc, name }) => word.test(sc) || word.test(name))
  );
}

function holds(instance: Instance, word: RegExp): boolean {
  return (
    word.test(instance.instanceId) ||
    word.test(instance.causeId ?? "") ||
    word.test(instance.url) ||
    word.test(instance.component) ||
    word.test(instance.xpath) ||
    word.test(instance.origin?.file ?? "") ||
    word.test(instance.html) ||
    word.test(mainMessage(instance))
  );
}
