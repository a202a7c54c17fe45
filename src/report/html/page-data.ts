import type { headline } from "../headline.ts";
import type { Listing } from "../listing.ts";
import type { PageLine } from "../overview/hotspots.ts";
import { SECTIONS, type SectionId } from "../sections.ts";
import type { AuditFacts } from "./answers/audit-facts.ts";

/** What the page hands to its script. */
export interface PageData {
  scan: ScanFacts;
  /** Only if some page was audited. */
  audit?: AuditFacts;
  /** The findings that the page's markup shows. */
  listing: Listing;
  /** If so, the listing is an excerpt, and data files hold the whole. */
  split: boolean;
}

/** What no filter changes. */
export interface ScanFacts {
  summary: Parameters<typeof headline>[0];
  findings: number;
  /** Every page but the missed ones. */
  pages: PageLine[];
  /** When the baseline's scan started. */
  baseline?: string;
  /** What a section says even if it has no findings. */
  notices: Partial<Record<SectionId, string[]>>;
  openCriteria: number;
  /** The chapters that follow those which the filters change. */
  laterChapters: ChapterName[];
}

export interface ChapterName {
  /** Part of the report's address, so it never changes. */
  anchor: string;
  title: string;
  count?: number;
}

/** How many items a list starts with, where there are too many findings to show them all. */
export function firstShown(list: string): number {
  if (list === "failure") return 50;
  return list in SECTIONS || !/^A11Y-[\da-f]+(-\d+)?$/.test(list) ? 10 : 3;
}
