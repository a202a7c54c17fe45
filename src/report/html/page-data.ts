import type { Listing } from "../listing.ts";
import { SECTIONS } from "../sections.ts";

/** What the page hands to its script. */
export interface PageData {
  /** The findings that the page's markup shows. */
  listing: Listing;
  /** If so, the listing is an excerpt, and data files hold the whole. */
  split: boolean;
}

/** How many of a section's patterns, or of a pattern's instances, a large report starts with. */
export function firstShown(list: string): number {
  if (list === "failure") return 50;
  return list in SECTIONS ? 10 : 3;
}
