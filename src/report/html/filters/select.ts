import { cached } from "../../../model/cached.ts";
import { idsOf } from "../../../model/ids-of.ts";
import { mainMessage } from "../../agreement.ts";
import { causeText, disabilityGroupsOf, placeText } from "../../describe.ts";
import {
  type Group,
  type Instance,
  type ListedRule,
  type Listing,
  measured,
  rankedGroups,
  sectionOf,
} from "../../listing.ts";
import { isCurrent } from "../../sections.ts";
import { type Filters, idsSought, isWithin } from "./filters.ts";

/** The findings that pass every filter and hold every word of the search, ranked anew. */
export function filterListing(listing: Listing, filters: Filters): Listing {
  const passes = testOf(filters);
  const ids = idsSought(filters);
  const words = ids.length > 0 ? [] : wordsOf(filters);
  const ruleWords = cached((rule: ListedRule) => words.filter((word) => !ruleHolds(rule, word)));
  const narrow = (group: Group): Group | undefined => {
    const { declaration } = group.instances[0];
    const edit = `${declaration ? causeText({ declaration, component: "" }) : ""} ${placeText(group)}`;
    const met = words.filter((word) => word.test(edit));
    const instances = group.instances.filter(
      (instance) =>
        passes(instance) &&
        ids.every((id) => idsOf(instance).includes(id)) &&
        ruleWords(instance.rule).every((word) => met.includes(word) || holds(instance, word)),
    );
    const [first] = instances;
    if (!first) return undefined;
    if (instances.length === group.total) return group;
    const lead = instances.find(({ screenshot }) => screenshot) ?? first;
    return { ...group, ...measured([lead, ...instances.filter((each) => each !== lead)]) };
  };
  const sections = listing.sections
    .filter(({ id }) => isCurrent(id) || !(filters.new ?? filters.recurring))
    .map(({ id, groups }) =>
      sectionOf(id, rankedGroups(groups.map(narrow).filter((each) => each !== undefined))),
    );
  return { ...listing, sections: sections.filter(({ findings }) => findings > 0) };
}

/** Whether the search looks into XPaths, snippets and messages. One for an ID has no need to. */
export function searchesText(filters: Filters): boolean {
  return filters.q !== undefined && idsSought(filters).length === 0;
}

export function pagePasses(url: string, { page, site }: Filters): boolean {
  return allows(page, url) && (site?.some((start) => isWithin(url, start)) ?? true);
}

function testOf(filters: Filters): (instance: Instance) => boolean {
  const { severity, engine } = filters;
  const onPage = cached((url: string) => pagePasses(url, filters));
  const underRule = cached((rule: ListedRule) => rulePasses(rule, filters));
  const changes = (["new", "recurring"] as const).filter((name) => filters[name]?.includes("1"));
  const change = (filters.new ?? filters.recurring) && changes;
  return (instance) =>
    allows(severity, instance.severity) &&
    allows(change, instance.change) &&
    underRule(instance.rule) &&
    onPage(instance.url) &&
    (!engine || instance.engines.some((entry) => engine.includes(entry.engine)));
}

function rulePasses(rule: ListedRule, filters: Filters): boolean {
  const { criterion, level, group } = filters;
  return (
    allows(filters.rule, rule.id) &&
    allows(filters.role, rule.role) &&
    (!criterion || rule.wcag.some(({ sc }) => criterion.includes(sc))) &&
    (!level || rule.wcag.some((each) => level.includes(each.level))) &&
    (!group || disabilityGroupsOf(rule).some((name) => group.includes(name)))
  );
}

function allows(values: string[] | undefined, value: string): boolean {
  return values?.includes(value) ?? true;
}

function wordsOf({ q = [] }: Filters): RegExp[] {
  const text = q.join(" ").replace(/\b(cause|pattern|instance) +(?=A11Y-)/gi, "");
  return (text.match(/\S+/g) ?? []).map(
    (word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i"),
  );
}

function ruleHolds({ id, title, wcag }: ListedRule, word: RegExp): boolean {
  return (
    word.test(id) || word.test(title) || wcag.some(({ sc, name }) => word.test(`${sc} ${name}`))
  );
}

function holds(instance: Instance, word: RegExp): boolean {
  const has = (text: string | undefined): boolean => text !== undefined && word.test(text);
  return (
    has(instance.url) ||
    has(instance.html) ||
    has(instance.component) ||
    has(instance.xpath) ||
    has(instance.instanceId) ||
    has(instance.patternId) ||
    has(instance.causeId) ||
    has(instance.origin?.file) ||
    has(instance.declaration?.url) ||
    has(instance.source?.url) ||
    has(instance.state?.steps.join()) ||
    has(mainMessage(instance))
  );
}
