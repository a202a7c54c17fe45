import { groupBy } from "../model/group.ts";
import type { Outline, PageResult, Place } from "../model/scan-result.ts";
import { isSamePage } from "./coverage.ts";
import { compareText } from "./order.ts";

/** Menus with less than this share of their links in common are different menus. */
const SAME_MENU = 0.7;
const FEWEST_LINKS = 3;

type Outlined = PageResult & { outline: Outline };
type Menu = Outline["menus"][number] & { page: Outlined };

interface Fault {
  page: Outlined;
  place: Place;
  rule: string;
  message: string;
  other: Outlined;
}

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
    ...changedMenus(site),
    ...movedHelp(site),
  ]);
  const byPage = groupBy(faults, ({ page }) => page.url);
  return pages.map((page) => (byPage.get(page.url) ?? []).reduce(withFault, page));
}

function withFault(page: PageResult, fault: Fault): PageResult {
  const { place, rule, message, other } = fault;
  const mode = { viewport: fault.page.outline.viewport, colourMode: "light" as const };
  const observation = {
    engine: "quorum" as const,
    rule,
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
function sharedTitles(site: Outlined[]): Fault[] {
  const headed = site.filter(({ title, outline }) => title.trim() && outline.heading);
  return [...groupBy(headed, ({ title }) => title.trim()).values()].flatMap((alike) => {
    const byHeading = [...groupBy(alike, ({ outline }) => outline.heading).values()];
    return alike.flatMap((page) => {
      const { heading, root } = page.outline;
      const other = otherPage(page, byHeading);
      // The page whose heading the title repeats is the one that it describes.
      if (!other || page.title.toLowerCase().startsWith(heading.toLowerCase())) return [];
      const message = `Its heading is “${heading}”, but its title, “${page.title}”, is also that of ${other.url}.`;
      return { page, other, place: root, rule: "shared-title", message };
    });
  });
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

function changedMenus(site: Outlined[]): Fault[] {
  const menus = site.flatMap((page) => page.outline.menus.map((menu) => ({ ...menu, page })));
  return [...groupBy(menus, ({ place }) => place.locator).values()].flatMap((alike) => {
    const usual = commonest(alike, ({ links }) => JSON.stringify(links));
    return alike.flatMap((menu) => (menu.page === usual.page ? [] : differences(menu, usual)));
  });
}

function differences(menu: Menu, usual: Menu): Fault[] {
  const namesIn = ({ links }: Menu): Map<string, string> =>
    new Map(links.map(({ href, name }) => [href, name]));
  const [own, theirs] = [namesIn(menu), namesIn(usual)];
  const here = [...own.keys()].filter((href) => theirs.has(href));
  const there = [...theirs.keys()].filter((href) => own.has(href));
  if (here.length < Math.max(FEWEST_LINKS, SAME_MENU * Math.max(own.size, theirs.size))) return [];
  const fault = (rule: string, message: string): Fault => ({
    page: menu.page,
    other: usual.page,
    place: menu.place,
    rule,
    message,
  });
  const renamed = here.find(
    (href) =>
      sharesNoWord(own.get(href), theirs.get(href)) &&
      ![...theirs.values()].includes(own.get(href) ?? ""),
  );
  return [
    ...(here.join() === there.join()
      ? []
      : [fault("menu-order", `Its links are in another order than on ${usual.page.url}.`)]),
    ...(renamed
      ? [
          fault(
            "link-renamed",
            `The link to ${renamed} reads “${own.get(renamed)}” here, and “${theirs.get(renamed)}” on ${usual.page.url}.`,
          ),
        ]
      : []),
  ];
}

function movedHelp(site: Outlined[]): Fault[] {
  const links = site.flatMap((page) => page.outline.help.map((link) => ({ ...link, page })));
  return [...groupBy(links, ({ href }) => href).values()].flatMap((alike) => {
    // A page that has it on both sides of its content agrees with either.
    const once = [...groupBy(alike, ({ page }) => page).values()].flatMap(([first, ...rest]) =>
      rest.every((each) => each.isBeforeContent === first.isBeforeContent) ? first : [],
    );
    const [first, ...rest] = once;
    if (!first) return [];
    const usual = commonest([first, ...rest], ({ isBeforeContent }) => `${isBeforeContent}`);
    const side = ({ isBeforeContent }: typeof usual): string =>
      isBeforeContent ? "before" : "after";
    return once
      .filter((link) => link.isBeforeContent !== usual.isBeforeContent)
      .map((link) => {
        const message = `It comes ${side(link)} the content here, and ${side(usual)} it on ${usual.page.url}.`;
        return {
          page: link.page,
          other: usual.page,
          place: link.place,
          rule: "help-moved",
          message,
        };
      });
  });
}

/** Of equally common ones, the first. */
function commonest<Each>(all: [Each, ...Each[]], keyOf: (each: Each) => string): Each {
  return [...groupBy(all, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? all[0];
}

function sharesNoWord(one = "", other = ""): boolean {
  const stems = (name: string): string[] => name.match(/(?<!\p{L})\p{L}{3,4}/gu) ?? [];
  return (
    stems(one).length > 0 &&
    stems(other).length > 0 &&
    !stems(one).some((stem) => other.includes(stem)) &&
    !stems(other).some((stem) => one.includes(stem))
  );
}
