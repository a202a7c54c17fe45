import type { RuleEntry } from "../entry.ts";
import { IMAGES } from "./images.ts";

/** The catalog, under the headings that the rule reference gives it. */
export const TOPICS: Record<string, RuleEntry[]> = {
  Images: IMAGES,
};

export const ENTRIES: RuleEntry[] = Object.values(TOPICS).flat();
