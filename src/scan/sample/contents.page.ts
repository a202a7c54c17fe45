import { shortDigest } from "../../browser/dom/digest.ts";
import { FIELD, MAIN } from "../../browser/dom/roles.page.ts";
import { stableClasses } from "../../browser/dom/tokens.ts";
import { queryDeep, renderedChildren } from "../../browser/dom/traversal.page.ts";
import type { Contents } from "../../model/sample.ts";

export const PLAYER = "video, audio";
export const ANY_FIELD = `${FIELD}, [role=textbox], [contenteditable]:not([contenteditable=false])`;
const SEARCH = "[type=search], :is(search, [role=search]) *, [name=q]";
const SECRET = "[type=password], [autocomplete~=one-time-code]";
const RECORDING =
  /\.(mp[34]|m4[av]|webm|og[gv]|wav|mov|m3u8)([?#]|$)|youtube\.com\/(watch|embed)|youtu\.be\/|vimeo\.com\/\d/i;
const LAYOUT_DEPTH = 4;
const MOST_PARTS = 60;

export function contentsOf(): Contents {
  const fields = queryDeep(ANY_FIELD);
  const searches = fields.filter((field) => field.matches(SEARCH)).length;
  return {
    media: queryDeep(PLAYER).length + linksToRecordings().length,
    embedded: embedded().length,
    fields: fields.length - searches,
    searches,
    passwords: fields.filter((field) => field.matches(SECRET)).length,
    timeLimits: queryDeep("meta[http-equiv=refresh i], [role=timer]").length,
    tables: queryDeep("table:not([role=presentation], [role=none])").length,
  };
}

export function linksToRecordings(): Element[] {
  return queryDeep("a[href]").filter((link) => RECORDING.test(link.getAttribute("href") ?? ""));
}

/** A frame that a consent tool holds back has no address yet, so only one of the page's own origin is known. */
export function embedded(): Element[] {
  return queryDeep("iframe, object, embed").filter(
    (each) => !(each instanceof HTMLIFrameElement && each.src.startsWith(`${location.origin}/`)),
  );
}

/** The kinds of element near the top of the page's own content. Pages of one template share most. */
export function layoutOf(): string[] {
  const parts = new Set<string>();
  let level = [
    document.querySelector(MAIN) ?? largestPartOf(document.body ?? document.documentElement),
  ];
  for (let depth = 0; depth <= LAYOUT_DEPTH && level.length > 0; ) {
    for (const { localName, classList } of level) {
      parts.add([localName, ...stableClasses(classList).slice(0, 1)].join("."));
    }
    level = level.flatMap((each) =>
      [...renderedChildren(each)].filter((child) => child instanceof Element),
    );
    // A lone wrapper says nothing.
    if (level.length > 1) depth++;
  }
  return [...parts].slice(0, MOST_PARTS).map((part) => shortDigest(part).slice(0, 5));
}

/** Where a page marks no main content, this leaves out the header and the sidebar that all pages share. */
function largestPartOf(element: Element): Element {
  const areaOf = (each: Element): number => each.clientWidth * each.clientHeight;
  const part = [...element.children].find((child) => areaOf(child) > areaOf(element) * 0.6);
  return part ? largestPartOf(part) : element;
}
