import type { ElementHandle } from "../browser/chrome/frame.ts";
import { HOUSEKEEPING_MS } from "../browser/chrome/tab.ts";
import { Deadline, TimeoutError } from "../browser/deadline.ts";
import { showIn } from "../browser/display/colour-mode.ts";
import {
  IN_CONTEXT,
  keepingScroll,
  type ScreenshotImage,
  type Style,
  screenshotsWith,
  THUMBNAIL,
} from "../browser/display/screenshot.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import type { ImageNote } from "../checks/check.ts";
import type { LocatedResult } from "../engines/locate-results.ts";
import { debugError, logged } from "../model/debug-log.ts";
import { groupBy } from "../model/group.ts";
import { COLOUR_MODES } from "../model/vocabulary.ts";
import { NAMELESS_CONTROL } from "../rules/nameless-controls.ts";
import type { LiveResult } from "./live-results.ts";
import type { PageRecord } from "./page-record.ts";

const MAX_THUMBNAILS = 30;
const OUT_OF_TIME = "Time ran out before every screenshot was taken.";

interface Subjects {
  results: LiveResult[];
  /** Those that need a thumbnail. */
  images: LiveResult[];
  /** The patterns that other pages have a screenshot of. */
  patternsShown: ReadonlySet<string>;
}

interface InState extends Pick<Subjects, "patternsShown"> {
  results: LocatedResult[];
  steps: string[];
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
  const wanted = [...onePerPattern(results, record)]
    .filter(([pattern]) => !patternsShown.has(pattern))
    .map(([pattern, result]) => ({ ...result, pattern }));
  for (const colourMode of COLOUR_MODES.toReversed()) {
    const inMode = wanted.filter((each) => each.colourMode === colourMode);
    // The next step needs light mode, even if time has run out for this one.
    if (!tab.isBorrowed && (inMode.length > 0 || colourMode === "light"))
      await tab
        .within(new Deadline(HOUSEKEEPING_MS), () => showIn(colourMode, frames))
        .catch(logged("the colour mode could not be changed"));
    await takeEach(inMode, IN_CONTEXT, record, deadline, (each, screenshot) => {
      record.addScreenshot(each.description.locator, each.rule.id, screenshot, each);
      record.patternsShown.add(each.pattern);
    });
  }
  await takeEach(images.slice(0, MAX_THUMBNAILS), THUMBNAIL, record, deadline, (each, thumbnail) =>
    record.addThumbnail(each.description.locator, thumbnail),
  );
}

/** The same for a state that these steps have led to. It leaves the page scrolled as it was. */
export async function takeScreenshotsInState(
  { tab, top }: PageFrames,
  { results, steps, patternsShown }: InState,
  record: PageRecord,
  deadline: Deadline,
): Promise<void> {
  const patterns = groupBy(
    results.filter(({ result }) => !result.overruled),
    (each) =>
      JSON.stringify([
        steps,
        each.rule.id,
        each.description.patternLocator,
        each.result.declaration,
        iconOf(each),
      ]),
  );
  const wanted = [...patterns]
    .filter(([pattern]) => !patternsShown.has(pattern) && !record.patternsShown.has(pattern))
    .map(([pattern, [first]]) => ({ ...first, pattern }));
  if (wanted.length === 0) return;
  await keepingScroll(top, () =>
    takeEach(wanted, IN_CONTEXT, record, deadline, (each, screenshot) => {
      record.addScreenshot(each.description.locator, each.rule.id, screenshot, tab.mode);
      record.patternsShown.add(each.pattern);
    }),
  );
}

/** One element often breaks several rules, as the page as a whole does, and gets one picture. */
async function takeEach<Each extends LocatedResult>(
  results: Each[],
  style: Style,
  record: PageRecord,
  deadline: Deadline,
  keep: (result: Each, image: ScreenshotImage) => void,
): Promise<void> {
  const left = new Set(
    [...groupBy(results, ({ description }) => description.locator).values()].map((alike) => {
      return { element: alike[0].element, alike };
    }),
  );
  for (const first of left) {
    if (deadline.expired) return record.addCoverage({ notes: [OUT_OF_TIME] });
    try {
      const { tab } = first.element.frame;
      const taken = await tab.within(new Deadline(HOUSEKEEPING_MS), () =>
        screenshotsWith(first, [...left], style),
      );
      for (const [each, image] of taken) {
        left.delete(each);
        for (const result of each.alike) keep(result, image);
      }
    } catch (error) {
      debugError("a screenshot failed", error);
      left.delete(first);
      if (error instanceof TimeoutError) return record.addCoverage({ notes: [OUT_OF_TIME] });
    }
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
      iconOf(each),
    ];
    const pattern = [rule.id, rank(each), description.patternLocator, ...cause].join(" ");
    const taken = record.hasScreenshot(each.description.locator, each.rule.id);
    if (taken) record.patternsShown.add(pattern);
    if (!patterns.has(pattern)) patterns.set(pattern, each);
  }
  return new Map([...patterns].filter(([pattern]) => !record.patternsShown.has(pattern)));
}

/** Each icon of a component's nameless controls is a cause, and their descriptions differ by it. */
function iconOf({ rule, description }: LocatedResult): string {
  return NAMELESS_CONTROL.has(rule.id) ? description.component : "";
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
