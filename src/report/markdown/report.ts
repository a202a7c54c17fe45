import type { Report } from "../../model/report.ts";
import { excerptOf, type Listing, listingOf, type Section } from "../listing.ts";
import { pagesByFailures, rulesByFailures } from "../overview/hotspots.ts";
import { imageRows } from "../overview/images.ts";
import { overlapOf } from "../overview/overlap.ts";
import { SECTIONS, type SectionId } from "../sections.ts";
import { summarise } from "../summary.ts";
import {
  aboutBlocks,
  checklistBlocks,
  engineBlocks,
  imageBlocks,
  impactBlocks,
  overruledBlocks,
} from "./background.ts";
import { type Block, markdown } from "./blocks.ts";
import { sectionBlocks } from "./findings.ts";
import { fixFirstBlocks, hotspotBlocks, stateBlocks } from "./state.ts";

/** GitHub shows the first 512,000 bytes of a Markdown file. */
const MOST_BYTES = 500_000;

/** From the fullest report to the shortest: patterns a section, instances a pattern, table rows. */
const DETAIL = [
  { patterns: 200, instances: 50, rows: 500 },
  { patterns: 100, instances: 5, rows: 200 },
  { patterns: 25, instances: 3, rows: 100 },
  { patterns: 5, instances: 1, rows: 20 },
  { patterns: 1, instances: 1, rows: 3 },
];

/** The fullest report that GitHub will display. Every list that is cut short says so. */
export function renderMarkdown(report: Report, listing: Listing = listingOf(report)): string {
  const summary = summarise(report);
  const [pages, rules] = [pagesByFailures(report), rulesByFailures(report)];
  const [overlap, images] = [overlapOf(report), imageRows(listing)];
  const earlier: Partial<Record<SectionId, number>> = {
    fixed: summary.fixed,
    "not-rechecked": summary.notRechecked,
  };
  const blocksOf = (section: Section): Block[] => sectionBlocks(section, earlier[section.id]);
  let text = "";
  for (const { patterns, instances, rows } of DETAIL) {
    const { sections } = excerptOf(listing, (list) => (list in SECTIONS ? patterns : instances));
    const audited = (blocks: Block[]): Block[] => (summary.pages.audited > 0 ? blocks : []);
    text = markdown([
      ...stateBlocks(report, summary, rows),
      ...fixFirstBlocks(summary),
      ...audited(hotspotBlocks(pages, rules, rows)),
      ...sections.filter(({ id }) => id === "failure").flatMap(blocksOf),
      ...audited([...impactBlocks(rules), ...engineBlocks(overlap)]),
      ...sections.filter(({ id }) => id !== "failure").flatMap(blocksOf),
      ...overruledBlocks(report, rows),
      ...imageBlocks(images, rows),
      ...checklistBlocks(overlap),
      ...aboutBlocks(report),
    ]);
    if (Buffer.byteLength(text) <= MOST_BYTES) break;
  }
  return text;
}
