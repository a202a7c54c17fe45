import { askOnce, pass, type Ruling } from "./ruling.ts";

export interface PageStart {
  hasMain: boolean;
  hasHeadings: boolean;
  startsWithSkipLink: boolean;
  hasControlsBeforeContent: boolean;
}

/** WCAG accepts a main landmark, headings, or a skip link. */
export function judgeBypass(page: PageStart): Ruling | undefined {
  if (page.hasMain) return pass("hasMain");
  if (page.hasHeadings) return pass("hasHeadings");
  return page.startsWithSkipLink ? pass("hasSkipLink") : undefined;
}

export function judgeSkipLink(page: PageStart): Ruling | undefined {
  if (page.startsWithSkipLink) return pass("hasSkipLink");
  return page.hasControlsBeforeContent ? undefined : pass("nothingToSkip");
}

export function judgeLinkRole(link: { isLink: boolean; role: string }): Ruling | undefined {
  const isAllowed = link.isLink && /^doc-(backlink|biblioref|glossref|noteref)$/.test(link.role);
  return isAllowed ? pass("publishingRole") : undefined;
}

export interface SameName {
  name: string;
  role: string;
  /** Of all the links with that name, each once. Null stands for those that a script follows. */
  destinations: (string | null)[];
}

export function judgeSameName({ name, role, destinations }: SameName): Ruling {
  if (/^(button|tab|menuitem|option|treeitem)$/.test(role)) return pass("notALink", { role });
  const [only, ...others] = destinations;
  return only && others.length === 0 ? pass("sameDestination") : askOnce(name);
}

/** A link that Tab skips is no barrier if it repeats another, as the picture of a card does. */
export function judgeSkippedControl(link: { hasTwinInTabOrder: boolean }): Ruling | undefined {
  return link.hasTwinInTabOrder ? pass("otherLinkTakesFocus") : undefined;
}

export interface ScrollingRegion {
  isFieldInTabOrder: boolean;
  /** A control has opened it, and it holds items that a script can move focus to. */
  isOpenedList: boolean;
  /** How far it scrolls beyond its own padding, in pixels. */
  overflow: number;
}

export function judgeScrolling(region: ScrollingRegion): Ruling | undefined {
  if (region.isFieldInTabOrder) return pass("fieldScrolls");
  if (region.isOpenedList) return pass("arrowsScroll");
  return region.overflow <= 0 ? pass("nothingToScroll") : undefined;
}

/** Whether it overflows today does not matter, since it may in a narrower window. */
export function judgeTabStop({ canScroll }: { canScroll: boolean }): Ruling | undefined {
  return canScroll ? pass("scrollsByKeyboard") : undefined;
}

/** Engines know the `inert` attribute at most, and not the CSS that does the same. */
export function judgeHiddenControls(inside: {
  inert: number;
  tabStops: number;
}): Ruling | undefined {
  return inside.inert > 0 && inside.tabStops === 0 ? pass("controlsInert") : undefined;
}

export interface Refresh {
  /** The `content` of this `<meta>`, and of those before it. */
  content: string;
  earlier: string[];
}

/** HTML says that the first valid refresh counts. Chrome takes a later one if that comes sooner. */
export function judgeRefresh({ content, earlier }: Refresh): Ruling | undefined {
  const isIgnored = earlier.some((each) => secondsOf(each) < secondsOf(content));
  return isIgnored ? pass("refreshIgnored") : undefined;
}

/** The delay of a refresh. Not a number if the content is invalid. */
export function secondsOf(content: string): number {
  return Number(/^\s*(\d+)[\d.]*(?:$|[\s;,])/.exec(content)?.[1]);
}
