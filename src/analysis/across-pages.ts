import { groupBy } from "../model/group.ts";
import type { Outline, PageResult, Place } from "../model/scan-result.ts";
import { defineRule, type Rule, type Verdict } from "../rules/define-rule.ts";
import { isSamePage } from "./coverage.ts";
import { compareText } from "./order.ts";

/** Menus with less than this share of their links in common are different menus. */
const SAME_MENU = 0.7;
const FEWEST_LINKS = 3;

type Outlined = PageResult & { outline: Outline };
type Menu = Outline["menus"][number] & { page: Outlined };

/** An element, and the page with which its own was compared. */
interface Compared {
  page: Outlined;
  place: Place;
  other: Outlined;
}

type Fault = Verdict<Compared>;

/** Adds what only several pages together show. It runs after shards are joined, so they change nothing. */
export function withResultsAcrossPages(pages: PageResult[]): PageResult[] {
  const outlined = pages
    .filter((page): page is Outlined => page.outline !== undefined && !page.journey)
    .sort((a, b) => compareText(a.url, b.url));
  const sites = [
    ...groupBy(
      outlined,
      ({ url, outline }) => `${new URL(url).origin} ${outline.language}`,
    ).values(),
  ];
  const faults = sites.flatMap((site) => [
    ...sharedTitles(site),
    ...menuPairs(site).flatMap((pair) => [...menuOrder(pair), ...renamedLink(pair)]),
    ...movedHelp(site),
  ]);
  const byPage = groupBy(faults, ({ ref }) => ref.page.url);
  return pages.map((page) => (byPage.get(page.url) ?? []).reduce(withFault, page));
}

function withFault(page: PageResult, fault: Fault): PageResult {
  const { ref, rule, check, message } = fault;
  const { place, other } = ref;
  const mode = { viewport: ref.page.outline.viewport, colourMode: "light" as const };
  const observation = {
    engine: "quorum" as const,
    rule,
    check,
    outcome: "failed" as const,
    message,
    comparedWith: other.url,
    ...mode,
  };
  const known = page.targets.find(({ locator }) => locator === place.locator);
  const target = known ?? { ...place, observations: [], screenshots: {}, fixes: {} };
  const others = page.targets.filter((each) => each !== known);
  return {
    ...page,
    targets: [...others, { ...target, observations: [...target.observations, observation] }],
  };
}

/** Pages with different main headings are about different things. */
const sharedTitles: Rule<Outlined[], Compared> = defineRule(
  "content",
  "document-title-unique",
  (site, { fail }) => {
    const headed = site.filter(({ title, outline }) => title.trim() && outline.heading);
    return [...groupBy(headed, ({ title }) => title.trim()).values()].flatMap((alike) => {
      const byHeading = [...groupBy(alike, ({ outline }) => outline.heading).values()];
      return alike.flatMap((page) => {
        const { heading, root } = page.outline;
        const other = otherPage(page, byHeading);
        if (!other || isDescribedByTitle(page)) return [];
        return fail({ page, other, place: root }, "shared", {
          heading,
          title: page.title,
          other: other.url,
        });
      });
    });
  },
);

/** A shared title fits the page whose heading it starts with, and a site's name fits its home page. */
function isDescribedByTitle({ url, title, outline }: Outlined): boolean {
  const [own, heading] = [title.trim().toLowerCase(), outline.heading.toLowerCase()];
  const isHome = /^\/([a-z]{2}(-\w+)?\/)?(index\.\w+)?$/.test(new URL(url).pathname);
  return own.split(/ [-–—|·] |: /).includes(heading) || own.startsWith(heading) || isHome;
}

/** By heading, so that thousands of pages with one title and one heading are not each compared. */
function otherPage(page: Outlined, byHeading: [Outlined, ...Outlined[]][]): Outlined | undefined {
  for (const pages of byHeading) {
    if (pages[0].outline.heading === page.outline.heading) continue;
    const other = pages.find(({ url }) => !isSamePage(url, page.url));
    if (other) return other;
  }
  return undefined;
}

/** A menu beside its usual form: the name of each link, by its address. */
interface MenuPair {
  compared: Compared;
  here: Map<string, string>;
  there: Map<string, string>;
}

function menuPairs(site: Outlined[]): MenuPair[] {
  const menus = site.flatMap((page) => page.outline.menus.map((menu) => ({ ...menu, page })));
  const namesIn = ({ links }: Menu): Map<string, string> =>
    new Map(links.map(({ href, name }) => [href, name]));
  return [...groupBy(menus, ({ place }) => place.locator).values()].flatMap((alike) => {
    const usual = commonest(alike, ({ links }) => JSON.stringify(links));
    return alike.flatMap((menu) => {
      const [here, there] = [namesIn(menu), namesIn(usual)];
      const fewest = Math.max(FEWEST_LINKS, SAME_MENU * Math.max(here.size, there.size));
      if (menu.page === usual.page || sharedLinks(here, there).length < fewest) return [];
      return { compared: { page: menu.page, place: menu.place, other: usual.page }, here, there };
    });
  });
}

function sharedLinks(menu: Map<string, string>, other: Map<string, string>): string[] {
  return [...menu.keys()].filter((href) => other.has(href));
}

const menuOrder: Rule<MenuPair, Compared> = defineRule(
  "content",
  "consistent-navigation",
  ({ compared, here, there }, { fail }) =>
    sharedLinks(here, there).join() === sharedLinks(there, here).join()
      ? undefined
      : fail(compared, "reordered", { other: compared.other.url }),
);

const renamedLink: Rule<MenuPair, Compared> = defineRule(
  "content",
  "consistent-identification",
  ({ compared, here, there }, { fail }) => {
    const names = sharedLinks(here, there)
      .map((href) => ({ href, here: here.get(href) ?? "", there: there.get(href) ?? "" }))
      .find(
        (link) => sharesNoWord(link.here, link.there) && ![...there.values()].includes(link.here),
      );
    return names && fail(compared, "renamed", { ...names, other: compared.other.url });
  },
);

const movedHelp: Rule<Outlined[], Compared> = defineRule(
  "content",
  "consistent-help",
  (site, { fail }) => {
    const links = site.flatMap((page) => page.outline.help.map((link) => ({ ...link, page })));
    return [...groupBy(links, ({ href }) => href).values()].flatMap((alike) => {
      // A page that has it on both sides of its content agrees with either.
      const once = [...groupBy(alike, ({ page }) => page).values()].flatMap(([first, ...rest]) =>
        rest.every((each) => each.isBeforeContent === first.isBeforeContent) ? first : [],
      );
      const [first, ...rest] = once;
      if (!first) return [];
      const usual = commonest([first, ...rest], ({ isBeforeContent }) => `${isBeforeContent}`);
      const [here, there] = usual.isBeforeContent ? ["after", "before"] : ["before", "after"];
      return once
        .filter((link) => link.isBeforeContent !== usual.isBeforeContent)
        .map(({ page, place }) =>
          fail({ page, place, other: usual.page }, "moved", { here, there, other: usual.page.url }),
        );
    });
  },
);

/** Of equally common ones, the first. */
function commonest<Each>(all: [Each, ...Each[]], keyOf: (each: Each) => string): Each {
  return [...groupBy(all, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? all[0];
}

function sharesNoWord(one: string, other: string): boolean {
  const stems = (name: string): string[] => name.match(/(?<!\p{L})\p{L}{3,4}/gu) ?? [];
  return (
    stems(one).length > 0 &&
    stems(other).length > 0 &&
    !stems(one).some((stem) => other.includes(stem)) &&
    !stems(other).some((stem) => one.includes(stem))
  );
}
