import { distinct, groupBy } from "../../../model/group.ts";
import { LEVELS, SEVERITIES, SOURCE_IDS, SOURCE_NAMES } from "../../../model/vocabulary.ts";
import { CRITERIA } from "../../../model/wcag.ts";
import { DISABILITY_GROUPS } from "../../describe.ts";
import { allGroups, instancesOf, type Listing } from "../../listing.ts";
import { ROLES } from "../../roles.ts";
import { capitalise } from "../../wording.ts";
import { FILTER_LABELS, type FilterName, withoutScheme } from "./filters.ts";

/** How many folders deep a section may lie. An address can name a deeper one. */
const SECTION_DEPTH = 2;

export interface Choice {
  name: FilterName;
  value: string;
  text: string;
}

export interface Facet {
  title: string;
  choices: Choice[];
}

/** The filters that have the same few values in every report. */
export const FIXED_FACETS: Facet[] = [
  facet("severity", SEVERITIES, capitalise),
  facet("role", ROLES, capitalise),
  {
    title: "Since the last scan",
    choices: (["new", "recurring"] as const).map((name) => {
      return { name, value: "1", text: FILTER_LABELS[name] };
    }),
  },
  facet("group", DISABILITY_GROUPS, capitalise),
  facet("level", LEVELS),
];

/** The filters that offer only what this report has. */
export function facetsOf(listing: Listing, scanned: string[]): Facet[] {
  const instances = instancesOf(allGroups(listing));
  const urls = distinct([...scanned, ...instances.map(({ url }) => url)]).sort();
  const rules = new Map(instances.map(({ rule }) => [rule.id, rule]));
  const criteria = new Set([...rules.values()].flatMap(({ wcag }) => wcag.map(({ sc }) => sc)));
  const names = new Map(CRITERIA.map(({ sc, name }) => [sc, `${sc} ${name}`]));
  const engines = new Set(instances.flatMap((each) => each.engines.map(({ engine }) => engine)));
  return [
    facet("site", sectionsOf(urls)),
    facet("page", urls),
    facet(
      "criterion",
      [...names.keys()].filter((sc) => criteria.has(sc)),
      (sc) => names.get(sc) ?? sc,
    ),
    facet("rule", [...rules.keys()].sort(), (id) => `${id}: ${rules.get(id)?.title}`),
    facet(
      "engine",
      SOURCE_IDS.filter((id) => engines.has(id)),
      (id) => SOURCE_NAMES[id],
    ),
  ].filter(({ choices }) => choices.length > 0);
}

/** Each site, and each folder with several pages, unless it holds every page. */
function sectionsOf(urls: string[]): string[] {
  const starts = urls.flatMap((url) => {
    const [host = "", ...path] = withoutScheme(url)
      .replace(/[?#].*/, "")
      .split("/");
    const folders = path.slice(0, SECTION_DEPTH);
    return [host, ...folders.map((_, at) => [host, ...folders.slice(0, at + 1)].join("/"))];
  });
  return [...groupBy(starts, (start) => start)]
    .filter(([start, { length }]) => length < urls.length && (length > 1 || !start.includes("/")))
    .filter(([start]) => !start.endsWith("/"))
    .map(([start]) => start)
    .sort();
}

function facet<Value extends string>(
  name: FilterName,
  values: readonly Value[],
  textOf: (value: Value) => string = (value) => value,
): Facet {
  const choices = values.map((value) => ({ name, value, text: textOf(value) }));
  return { title: FILTER_LABELS[name], choices };
}
