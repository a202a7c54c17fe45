import { withCauses } from "../../analysis/causes/causes.ts";
import type { Report } from "../../model/report.ts";
import { listingOf } from "../listing/listing-of.ts";
import { excerptOf, type Listing, type Section } from "../listing.ts";
import { pageLines } from "../overview/caveats.ts";
import { documentRows } from "../overview/documents.ts";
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
  resultBlocks,
} from "./background.ts";
import { type Block, leastLength, markdown } from "./blocks.ts";
import { documentBlocks } from "./documents.ts";
import { sectionBlocks } from "./findings.ts";
import { fixFirstBlocks, hotspotBlocks, stateBlocks } from "./state.ts";

/** GitHub shows the first 512,000 bytes of a Markdown file. */
const MOST_BYTES = 500_000;

/** How many causes a section shows, instances a cause, and rows a table. */
type Detail = Record<"causes" | "instances" | "rows", number>;

/** From the fullest report down. */
const DETAILS: Detail[] = [
  { causes: 200, instances: 50, rows: 500 },
  { causes: 100, instances: 5, rows: 200 },
  { causes: 25, instances: 3, rows: 100 },
  { causes: 5, instances: 1, rows: 20 },
];
const LEAST_DETAIL: Detail = { causes: 1, instances: 1, rows: 3 };

/** The fullest report that GitHub will display. Every list that is cut short says so. */
export function renderMarkdown(
  report: Report,
  listing: Listing = listingOf(withCauses(report)),
): string {
  const summary = summarise(report);
  const [pages, rules] = [pagesByFailures(pageLines(report), listing), rulesByFailures(listing)];
  const [overlap, images] = [overlapOf(report), imageRows(listing)];
  const documents = documentRows(report);
  const earlier: Partial<Record<SectionId, number>> = {
    fixed: summary.fixed,
    "not-rechecked": summary.notRechecked,
  };
  const blocksOf = (section: Section): Block[] => sectionBlocks(section, earlier[section.id]);
  const blocksAt = ({ causes, instances, rows }: Detail): Block[] => {
    const { sections } = excerptOf(listing, (list) => (list in SECTIONS ? causes : instances));
    const audited = (blocks: Block[]): Block[] => (summary.pages.audited > 0 ? blocks : []);
    return [
      ...stateBlocks(report, summary, rows),
      ...fixFirstBlocks(summary),
      ...audited(hotspotBlocks(pages, rules, rows)),
      ...sections.filter(({ id }) => id !== "overruled").flatMap(blocksOf),
      ...overruledBlocks(report, rows),
      ...audited(impactBlocks(rules)),
      ...documentBlocks(documents, rows),
      ...imageBlocks(images, rows),
      ...audited(engineBlocks(overlap)),
      ...checklistBlocks(overlap),
      ...audited(resultBlocks(report)),
      ...aboutBlocks(report),
    ];
  };
  for (const detail of DETAILS) {
    const blocks = blocksAt(detail);
    if (leastLength(blocks) > MOST_BYTES) continue;
    const text = markdown(blocks);
    if (Buffer.byteLength(text) <= MOST_BYTES) return text;
  }
  return markdown(blocksAt(LEAST_DETAIL));
}
