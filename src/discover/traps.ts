import { pageKey } from "./site.ts";

/** Parameters that say who is visiting, or where from. */
const VISITOR = /^(utm_\w+|fbclid|gclid|msclkid|_ga|_gl|(php|j|asp)?sess(ion)?_?id|cfid|cftoken)$/i;
/** Parameters that give another view of the same page. */
const VIEW =
  /^(sort|order|filter|facet|f\[|print|share|replyto|i?cal$|calendar|tribe|(date|day|week|month|year)$|paged$|offset|start$|limit|per_?page|redirect|return|next$)/i;
const NAMES_A_PAGE = /^(p|page|title|slug|name|article|.*id)$/i;
const DATE = /^(19|20)\d\d([-/]\d\d?){1,2}$/;
/** The end of a path that a "next" link can count up for ever. */
const COUNTER = /\/((19|20)\d\d([-/]\d\d?){1,2}|page\/\d+)(\/|\.\w+)?$/;
const CALENDAR = /([ck]alend[ae]r\w{0,4}|agenda)(\/(day|week|month|year))?(\/[\d-]+)+\/?$/i;

const MAX_QUERIES_A_PATH = 5;
const MAX_SEGMENTS = 12;
const MAX_URL_LENGTH = 1000;

/**
 * Returns a filter for one crawl, which passes a URL unless it has passed one like it. So one page
 * stands for all of a calendar's months, or all the ways to sort a list.
 */
export function trapFilter(): (url: string) => boolean {
  const seen = new Set<string>();
  const queriesByPath = new Map<string, number>();
  return (url) => {
    if (isEndlessPath(url)) return false;
    const series = seriesOf(url);
    const key = pageKey(series.href);
    if (seen.has(key)) return false;
    seen.add(key);
    if (!series.search || queryNamesThePage(series)) return true;
    const queries = (queriesByPath.get(series.pathname) ?? 0) + 1;
    queriesByPath.set(series.pathname, queries);
    return queries <= MAX_QUERIES_A_PATH;
  };
}

/** Left in, these would give the page's findings new IDs on every scan. */
export function withoutVisitorMarks(url: string): string {
  const clean = new URL(url);
  clean.pathname = clean.pathname.replace(/;jsessionid=[^/]*/i, "");
  // By hand, since URLSearchParams would respell the parameters that stay.
  const pairs = clean.search.slice(1).split("&");
  clean.search = pairs.filter((pair) => !VISITOR.test(pair.split("=")[0] ?? "")).join("&");
  return clean.href;
}

/** A faulty relative link makes `/a/b/a/b/a/b/…`. */
function isEndlessPath(url: string): boolean {
  const segments = new URL(url).pathname.split("/").filter(Boolean);
  if (url.length > MAX_URL_LENGTH || segments.length > MAX_SEGMENTS) return true;
  const words = segments.filter((segment) => !/^\d+$/.test(segment));
  return words.some((word) => words.filter((other) => other === word).length > 2);
}

function seriesOf(url: string): URL {
  const series = new URL(url);
  series.pathname = series.pathname.replace(CALENDAR, "$1/*").replace(COUNTER, "/*");
  for (const [name, value] of [...series.searchParams]) {
    const isPageNumber = name === "page" && /^\d+$/.test(value);
    if (VIEW.test(name) || DATE.test(value) || isPageNumber) series.searchParams.delete(name);
  }
  series.searchParams.sort();
  return series;
}

/** As in `index.php?topic=bins` and `/news?id=7`. */
function queryNamesThePage({ pathname, searchParams }: URL): boolean {
  const names = [...searchParams.keys()];
  if (names.some((name) => NAMES_A_PAGE.test(name))) return true;
  return names.length === 1 && /^\/$|\/(index|default)\.\w+$/i.test(pathname);
}
