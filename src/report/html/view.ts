import type { Listing } from "../listing.ts";
import { type Filters, queryOf } from "./filters/filters.ts";
import type { ScanFacts } from "./page-data.ts";

/** All that the changing parts of the page are drawn from, in Node and again in the browser. */
export interface View {
  scan: ScanFacts;
  /** The findings that pass the filters. */
  listing: Listing;
  /** The same, but a card that the reader has just answered is still where it was. */
  cards: Listing;
  filters: Filters;
  forms: Forms;
  /** How many items a list shows. Its name is a section's id, a card's anchor, or that of a table. */
  limit(list: string): number;
  /** The anchors of cards and instances that are shown even if they lie beyond a limit. */
  pinned: ReadonlySet<string>;
  /** The anchors of folded cards whose details will be drawn a moment later. */
  deferred?: ReadonlySet<string>;
}

/** What the answer forms hold beside the answers. */
export interface Forms {
  /** Notes that have no verdict yet, by anchor. */
  drafts: Readonly<Record<string, string>>;
  /** The instances whose own form is shown. */
  opened: ReadonlySet<string>;
  /** How many changes only this browser has. */
  unsent: number;
}

/** A report as it opens. */
export function firstView(scan: ScanFacts, listing: Listing, limit: View["limit"]): View {
  const forms = { drafts: {}, opened: new Set<string>(), unsent: 0 };
  return { scan, listing, cards: listing, filters: {}, forms, limit, pinned: new Set() };
}

/** The cards or instances of a list that are on the page. */
export function shownOf<Item extends { anchor: string }>(
  items: Item[],
  list: string,
  { limit, pinned }: View,
): Item[] {
  const most = limit(list);
  if (pinned.size === 0) return items.slice(0, most);
  return items.filter(({ anchor }, at) => at < most || pinned.has(anchor));
}

/** The address of this view with some filters replaced. */
export function narrowed({ filters }: View, more: Filters, anchor = "findings"): string {
  return `${queryOf({ ...filters, ...more })}#${anchor}`;
}
