import { accessibleName } from "../../browser/dom/name.page.ts";
import { lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { MAIN } from "../../browser/dom/roles.page.ts";
import { leadingText, precedes } from "../../browser/dom/traversal.page.ts";
import { exposed, worded } from "./worded.page.ts";
import { bare, says } from "./words.ts";

const MENU = "nav, [role=navigation]";
/** These differ from page to page by design. */
const CHANGES = /breadcrumb|paginat|pager|related|\btoc\b|contents|recent|popular|latest|language/i;
const DEPENDS_ON_PAGE = "[href^='#'], [rel~=next], [rel~=prev]";
const REPEATED = `header, footer, aside, [role=banner], [role=contentinfo], ${MENU}`;
const [MOST_MENUS, MOST_LINKS] = [6, 40];

export interface LiveOutline {
  language: string;
  heading: string;
  root: Ref;
  menus: { ref: Ref; links: { href: string; name: string }[] }[];
  help: { ref: Ref; href: string; isBeforeContent: boolean }[];
}

export function readOutline(): LiveOutline {
  const [heading] = exposed(`:is(${MAIN}) h1`).concat(exposed("h1"));
  const links = exposed("a[href]").filter((each) => each instanceof HTMLAnchorElement);
  const menus = exposed(MENU)
    .filter((menu) => !menu.parentElement?.closest(MENU))
    .filter((menu) => !CHANGES.test(`${menu.ariaLabel} ${menu.id} ${menu.getAttribute("class")}`))
    .slice(0, MOST_MENUS)
    .map((menu) => ({
      ref: lastingRefOf(menu),
      links: links
        .filter((link) => menu.contains(link) && !link.matches(DEPENDS_ON_PAGE))
        .slice(0, MOST_LINKS)
        .map((link) => ({
          href: addressOf(link),
          name: bare(accessibleName(link)).slice(0, 60).toWellFormed(),
        })),
    }));
  return {
    language: worded(document.documentElement, "").language,
    heading: heading ? leadingText(heading, 200) : "",
    root: lastingRefOf(document.documentElement),
    menus,
    help: helpAmong(links),
  };
}

function helpAmong(links: HTMLAnchorElement[]): LiveOutline["help"] {
  const main = document.querySelector(`${MAIN}, h1`);
  if (!main) return [];
  const isHelp = (link: HTMLAnchorElement): boolean =>
    /^(tel|mailto):/.test(link.href) || says(worded(link, link.textContent), "help");
  return links
    .filter((link) => link.closest(REPEATED) && !main.contains(link) && isHelp(link))
    .slice(0, MOST_MENUS)
    .map((link) => ({
      ref: lastingRefOf(link),
      href: addressOf(link),
      isBeforeContent: precedes(link, main),
    }));
}

function addressOf({ href }: HTMLAnchorElement): string {
  return href.replace(/index\.html?(?=$|[?#])/, "").slice(0, 300);
}
