/** The parameters in the report's address, which never change, and what the report calls them. */
export const FILTER_LABELS = {
  q: "Search",
  severity: "Severity",
  role: "Who can fix it",
  new: "New",
  recurring: "Recurring",
  group: "Disability group",
  level: "Level",
  site: "Site or section",
  page: "Page",
  criterion: "Criterion",
  rule: "Rule",
  engine: "Engine",
};

export type FilterName = keyof typeof FILTER_LABELS;
export const FILTER_NAMES = Object.keys(FILTER_LABELS) as FilterName[];

/** A finding must pass every filter, by having one of its values. No list is empty. */
export type Filters = Partial<Record<FilterName, string[]>>;

const ID = /A11Y-[0-9a-f]{8}\b/gi;
/** What reports, copied details and links put around an ID. */
const AROUND_ID = /\b(cause|pattern|instance|bug|id)\b|^-\d+|[\s\p{P}`]/giu;

/** A parameter may be repeated. Where its values cannot hold a comma, commas may separate them too. */
export function filtersIn(query: string): Filters {
  const parameters = new URLSearchParams(query);
  const entries = FILTER_NAMES.map((name) => {
    const values = parameters.getAll(name).flatMap((text) => valuesIn(name, text));
    return [name, [...new Set(values.map((value) => value.trim()))].filter(Boolean)] as const;
  });
  return Object.fromEntries(entries.filter(([, values]) => values.length > 0));
}

function valuesIn(name: FilterName, text: string): string[] {
  if (name === "q" || name === "page" || name === "site") return [text];
  if (name === "new" || name === "recurring") return text === "0" ? [] : [text];
  if (name === "rule") return text.split(",");
  return (name === "level" ? text.toUpperCase() : text.toLowerCase()).split(",");
}

/** "?severity=critical&severity=serious", or nothing if there is no filter. */
export function queryOf(filters: Filters): string {
  const pairs = FILTER_NAMES.flatMap(
    (name) => filters[name]?.map((value): [string, string] => [name, value]) ?? [],
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : "";
}

export function withValue(filters: Filters, name: FilterName, value: string, on = true): Filters {
  const others = filters[name]?.filter((each) => each !== value) ?? [];
  return filtersIn(queryOf({ ...filters, [name]: on ? [...others, value] : others }));
}

export function isFiltering(filters: Filters): boolean {
  return Object.keys(filters).length > 0;
}

/** The IDs in a search that has nothing else, such as “Cause A11Y-1a2b3c4d”, as reports write them. */
export function idsSought({ q = [] }: Filters): string[] {
  const text = q.join(" ");
  if (text.split(ID).some((rest) => rest.replace(AROUND_ID, "") !== "")) return [];
  return text.match(ID)?.map((id) => `A11Y-${id.slice(5).toLowerCase()}`) ?? [];
}

/** Whether a page lies on a site, or in a section of one. The scheme may be left out. */
export function isWithin(url: string, site: string): boolean {
  const [page, start] = [withoutScheme(url), withoutScheme(site).replace(/\/$/, "")];
  return page.startsWith(start) && /^([/?#]|$)/.test(page.slice(start.length));
}

export function withoutScheme(url: string): string {
  return url.replace(/^\w+:\/\//, "");
}
