import type { ElementHandle } from "../browser/chrome/frame.ts";
import { type Deadline, TimeoutError } from "../browser/deadline.ts";
import { showIn } from "../browser/display/colour-mode.ts";
import {
  type ScreenshotImage,
  screenshotAlone,
  screenshotInContext,
} from "../browser/display/screenshot.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { ImageNote } from "../checks/check.ts";
import { debugError } from "../model/debug-log.ts";
import { COLOUR_MODES } from "../model/vocabulary.ts";
import type { LiveResult } from "./live-results.ts";
import type { PageRecord } from "./page-record.ts";

const THUMBNAIL_SIDE = 120;
const MAX_THUMBNAILS = 30;
const OUT_OF_TIME = "Time ran out before every screenshot was taken.";

interface Subjects {
  results: LiveResult[];
  /** Those that need a thumbnail. */
  images: LiveResult[];
  /** The patterns that other pages have a screenshot of. */
  patternsShown: ReadonlySet<string>;
}

/**
 * Takes a screenshot of each pattern that has none yet, and of the images that have findings. It
 * comes last, since it scrolls the page, and no finding may depend on which were still needed.
 */
export async function takeScreenshots(
  { tab, frames }: PageFrames,
  { results, images, patternsShown }: Subjects,
  record: PageRecord,
  deadline: Deadline,
): Promise<void> {
  const wanted = [...onePerPattern(results, record)];
  const budget = deadline.share(0.9);
  const attempt = async (work: () => Promise<void>): Promise<void> => {
    await tab.within(budget, work).catch((error: unknown) => {
      debugError("a screenshot failed", error);
      if (error instanceof TimeoutError) record.addCoverage({ notes: [OUT_OF_TIME] });
    });
  };
  for (const colourMode of COLOUR_MODES.toReversed()) {
    const inMode = wanted.filter(([, each]) => each.colourMode === colourMode);
    if (!tab.isBorrowed && (inMode.length > 0 || colourMode === "light"))
      await attempt(() => showIn(colourMode, frames));
    // One element often breaks several rules, as the page as a whole does.
    const taken = new Map<string, ScreenshotImage>();
    for (const [pattern, result] of inMode) {
      if (patternsShown.has(pattern)) continue;
      await attempt(async () => {
        const { locator } = result.description;
        const screenshot = taken.get(locator) ?? (await screenshotInContext(result.element));
        taken.set(locator, screenshot);
        record.addScreenshot(locator, result.rule.id, screenshot, result);
        record.patternsShown.add(pattern);
      });
    }
  }
  for (const { element, description } of images.slice(0, MAX_THUMBNAILS)) {
    await attempt(async () => {
      record.addThumbnail(description.locator, await screenshotAlone(element, THUMBNAIL_SIDE));
    });
  }
}

/** One element for each pattern that has no screenshot on this page, in a mode in which it fails. */
function onePerPattern(results: LiveResult[], record: PageRecord): Map<string, LiveResult> {
  const rank = ({ result, colourMode }: LiveResult): number =>
    (result.outcome === "failed" ? 0 : 2) + (colourMode === "light" ? 0 : 1);
  const isTraced = ({ result }: LiveResult): number => Number(result.declaration !== undefined);
  const findings = new Map<string, LiveResult>();
  for (const each of results.toSorted((a, b) => rank(a) - rank(b) || isTraced(b) - isTraced(a))) {
    const finding = `${each.rule.id} ${each.description.locator}`;
    if (!findings.has(finding)) findings.set(finding, each);
  }
  const patterns = new Map<string, LiveResult>();
  for (const each of findings.values()) {
    // One pattern may have several causes, and each needs a picture of its own.
    const { description, result, rule } = each;
    const cause = [
      result.declaration?.selector,
      result.declaration?.property,
      description.isSpacer,
      description.imageUse,
    ];
    const pattern = [rule.id, rank(each), description.patternLocator, ...cause].join(" ");
    const taken = record.hasScreenshot(each.description.locator, each.rule.id);
    if (taken) record.patternsShown.add(pattern);
    if (!patterns.has(pattern)) patterns.set(pattern, each);
  }
  return new Map([...patterns].filter(([pattern]) => !record.patternsShown.has(pattern)));
}

/** Notes the text and role of each image whose text alternative has a finding, and lists them. */
export function reviewImages(
  results: LiveResult[],
  images: ImageNote[],
  record: PageRecord,
): LiveResult[] {
  const key = ({ frame, ref }: ElementHandle): string => `${frame.id} ${ref}`;
  const aboutText = results.filter(({ rule }) => rule.needs.includes("without-vision"));
  const byElement = new Map(aboutText.map((each) => [key(each.element), each]));
  return images.flatMap(({ text, role, ...element }) => {
    const found = byElement.get(key(element));
    if (found) record.reviewImage(found.description.locator, { text, role });
    return found ?? [];
  });
}
