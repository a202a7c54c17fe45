import { groupBy } from "../model/group.ts";
import { ANY_ACTION, SIGNS_OUT, type Vocabulary, vocabularyOf } from "./action-words.ts";
import { changesSomething } from "./risky.ts";

export interface LinkFacts {
  url: string;
  /** Its text, then its `aria-label` and `title`. */
  labels: string[];
  /** If it has no words of its own: the classes and file names of its icon. */
  icon?: string;
  language: string;
  inNavigation: boolean;
  /** Such as `data-method` or `data-confirm`. */
  actsByMarkup: boolean;
  looksLikeButton: boolean;
  /** The same for links in one row of a table or list. */
  row?: number;
}

/** Why a signed-in crawl does not follow a link. */
export type LeftBecause = "may act" | "language";

const ID = /^(?!(19|20)\d\d$)([a-z]{0,4}[-_]?\d[\d-]*|(?=.*\d)[\da-f-]{8,})$/i;
const PAGING = /^(page|paged|p|offset|start|limit|per_?page|year|month|day|v)$/i;
const COMMAND = /^(action|aktion|accion|act|do|op|cmd|command|task|_?method)$/i;
const ONE_TIME = /token|nonce|^(sig|signature|hash)$/i;
/** Addresses name lists in the plural, and articles in several words. */
const NOUN =
  /[^s]s$|-.+-|^(view|show|details?|edit|new|history|overview|summary|profile|index|page)$/i;
const LONGEST_COMMAND = 4;

/**
 * The links of a signed-in page that are not to be followed, by address. Words are a weak guide, so a
 * link must also have the shape of one that only leads somewhere.
 */
export function linksToLeave(links: LinkFacts[], pageUrl: string): Map<string, LeftBecause> {
  const company = companyOf(links, pageUrl);
  const left = new Map<string, LeftBecause>();
  for (const [url, same] of groupBy(links, (link) => link.url)) {
    const doubts = same.map((link) => doubtAbout(link, company));
    if (same.some(saysItActs)) left.set(url, "may act");
    else if (doubts.every(Boolean))
      left.set(url, doubts.includes("may act") ? "may act" : "language");
  }
  return left;
}

function saysItActs({ url, labels, icon = "", actsByMarkup }: LinkFacts): boolean {
  const parameters = [...new URL(url).searchParams];
  return (
    actsByMarkup ||
    changesSomething(url) ||
    parameters.some(
      ([name, value]) => ONE_TIME.test(name) || (COMMAND.test(name) && !NOUN.test(value)),
    ) ||
    labels.some((label) =>
      commandIn(label).some((words) => SIGNS_OUT.test(words) || ANY_ACTION.test(words)),
    ) ||
    SIGNS_OUT.test(icon) ||
    /trash|delete|remove|power|close|archive/i.test(icon)
  );
}

function doubtAbout(link: LinkFacts, company: Company): LeftBecause | undefined {
  const words = vocabularyOf(link.language);
  const { ids, afterId } = anatomyOf(link.url);
  if (!words && !link.inNavigation) return "language";
  if (link.inNavigation && ids.length === 0) return undefined;
  if (!words) return afterId || new URL(link.url).search ? "may act" : undefined;
  const says = (pattern: RegExp): boolean =>
    link.labels.flatMap(commandIn).some((each) => pattern.test(each));
  if (says(words.mayAct)) return "may act";
  return link.inNavigation || !hasShapeOfAction(link, words, company) ? undefined : "may act";
}

function hasShapeOfAction(link: LinkFacts, words: Vocabulary, company: Company): boolean {
  const { ids, afterId, names } = anatomyOf(link.url);
  const [label = ""] = link.labels;
  const onlyShows = (text: string): boolean => NOUN.test(text) || words.shows.test(text);
  if (afterId) return !onlyShows(afterId);
  if (words.shows.test(label.split(" ")[0] ?? "")) return false;
  if (link.looksLikeButton) return ids.length > 0 || !onlyShows(names.at(-1) ?? "index");
  if (ids.length === 0) return false;
  // A link to a record is called by the record's name. An action is called the same for all of them.
  return (
    link.icon !== undefined ||
    names.includes(label.toLowerCase().replaceAll(" ", "-")) ||
    company.repeats(link) ||
    company.hasNamedItsRecord(link)
  );
}

/** A command is short, or comes first. "How to cancel a parking permit" is a title. */
function commandIn(label: string): string[] {
  const words = label.split(" ");
  return words.length <= LONGEST_COMMAND
    ? [label]
    : [words.slice(0, 2).join(" "), ...(/^mark /i.test(label) ? [label] : [])];
}

interface Anatomy {
  /** What looks like the number of a record. */
  ids: string[];
  /** The part of the path that follows the last of them, as in `/cases/7/archive`. */
  afterId: string | undefined;
  /** The other parts of the path. */
  names: string[];
}

function anatomyOf(url: string): Anatomy {
  const { pathname, hash, searchParams } = new URL(url);
  const route = /^#!?\//.test(hash) ? hash.replace(/^#!?|\?.*/g, "") : "";
  const parts = (pathname + route)
    .toLowerCase()
    .replace(/\.\w+$/, "")
    .split("/")
    .filter(Boolean);
  const last = parts.findLastIndex((part) => ID.test(part));
  const inQuery = [...searchParams].filter(([name, value]) => !PAGING.test(name) && ID.test(value));
  return {
    ids: [
      ...parts.filter((part) => ID.test(part)),
      ...inQuery.map(([, value]) => value.toLowerCase()),
    ],
    afterId: last >= 0 && last < parts.length - 1 ? parts.at(-1) : undefined,
    names: parts.filter((part) => !ID.test(part)),
  };
}

/** How a link stands among the page's other links. */
interface Company {
  /** Links with the same words lead elsewhere. */
  repeats(link: LinkFacts): boolean;
  /** The page, or an earlier link in its row, is about the same record. */
  hasNamedItsRecord(link: LinkFacts): boolean;
}

function companyOf(links: LinkFacts[], pageUrl: string): Company {
  const byLabel = groupBy(links, ({ labels }) => labels[0]);
  const byRow = groupBy(links, ({ row }) => row);
  return {
    repeats: ({ labels, url }) => (byLabel.get(labels[0]) ?? []).some((each) => each.url !== url),
    hasNamedItsRecord(link) {
      const row: LinkFacts[] = link.row ? (byRow.get(link.row) ?? []) : [];
      const earlier = [pageUrl, ...row.slice(0, row.indexOf(link)).map(({ url }) => url)];
      const id = anatomyOf(link.url).ids.at(-1) ?? "";
      return earlier.some((url) => !url.startsWith(link.url) && anatomyOf(url).ids.includes(id));
    },
  };
}
