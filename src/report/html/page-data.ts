// What the page and its script agree on.

import type { Listing } from "../listing.ts";
import type { SectionId } from "../sections.ts";

/** Holds every finding of a report that is too large for one file. */
export const DATA_FILE = "report-findings.js";

/** The data file is a script, since a page opened from disk may not fetch. It sets this global. */
export const DATA_GLOBAL = "quorumFindings";

/** How much of a large report is shown before the reader asks for more. */
export const FIRST_INSTANCES = 3;

export function firstPatterns(section: SectionId): number {
  return section === "failure" ? 50 : 10;
}

export interface PageData {
  /** The findings that the page's markup shows. */
  listing: Listing;
  /** If so, the listing is an excerpt and the data file has the whole. */
  split: boolean;
}
