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

const STEP =
  /^(next|prev(ious)?|first|last|older|newer|(load |show )?more)( (page|posts|results))?$/;

const MAX_QUERIES_A_PATH = 5;
const MAX_SEGMENTS = 12;
const MAX_URL_LENGTH = 1000;

/** Why a link is left out. Each follows "3 links". */
export const TRAPS = {
  series: "that seemed to be another month, page or order of a page that was found",
  queries: `beyond the first ${MAX_QUERIES_A_PATH} queries on one path`,
  endless: "whose path is very long or repeats itself",
};

/**
 * Passes a URL unless it has passed one like it. So one page stands for all of a calendar's months,
 * or all the ways to sort a list. An instance serves one crawl.
 */
export class TrapFilter {
  readonly leftOut = new Map<string, keyof typeof TRAPS>();
  readonly #passed = new Set<string>();
  readonly #series = new Set<string>();
  readonly #queriesByPath = new Map<string, number>();

  passes(url: string, label = ""): boolean {
    if (this.#passed.has(pageKey(url))) return false;
    const trap = this.#trapOf(url, label);
    if (trap) {
      this.leftOut.set(url, this.leftOut.get(url) ?? trap);
      return false;
    }
    this.take(url);
    return true;
  }

  /** For a page that is taken whatever it looks like. */
  take(url: string): void {
    this.#passed.add(pageKey(url));
    this.leftOut.delete(url);
  }

  #trapOf(url: string, label: string): keyof typeof TRAPS | undefined {
    if (isEndlessPath(url)) return "endless";
    const series = seriesOf(url);
    const key = `${pageKey(series.href)} ${titleIn(label, url)}`;
    if (this.#series.has(key)) return "series";
    this.#series.add(key);
    if (!series.search || queryNamesThePage(series)) return undefined;
    const queries = (this.#queriesByPath.get(series.pathname) ?? 0) + 1;
    this.#queriesByPath.set(series.pathname, queries);
    return queries > MAX_QUERIES_A_PATH ? "queries" : undefined;
  }
}

/** What tells an article at `?page=204` from the 204th page of a list: its link has words of its own. */
function titleIn(label: string, url: string): string {
  const number = new URL(url).searchParams.get("page") ?? "";
  const counts = label.match(/\d+/g)?.some((each) => each === number) || /\d ?[-–] ?\d/.test(label);
  const words = label
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
  if (!/^\d+$/.test(number) || !/\p{L}/u.test(words) || STEP.test(words)) return "";
  // "Page 2" and "Page 3" are alike in any language, while "Room 2" and "Hall 3" are not.
  return counts ? words.replace(/\d+/g, "").replace(/^page $/, "") : words;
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
