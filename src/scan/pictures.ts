import { showIn } from "../browser/colour-mode.ts";
import { type Deadline, TimeoutError } from "../browser/deadline.ts";
import { type Photo, photographAlone, photographInContext } from "../browser/screenshot.ts";
import type { Sighting } from "../engines/sightings.ts";
import type { Mode } from "../model/scan-result.ts";
import { COLOUR_MODES } from "../model/vocabulary.ts";
import type { View } from "./view.ts";

const THUMBNAIL_SIDE = 120;
const MAX_THUMBNAILS = 30;

type Seen = Sighting & Mode;

/**
 * Photographs each pattern that has no picture yet, and the images that have findings. It comes
 * last, since it scrolls the page, and no finding may depend on which pictures were still needed.
 */
export async function takePictures(view: View, deadline: Deadline): Promise<void> {
  const { tab, frames, record, session } = view;
  const images = reviewImages(view);
  if (!session.photographed) return;
  const wanted = [...subjects(view)];
  const budget = deadline.share(0.9);
  const attempt = async (work: () => Promise<void>): Promise<void> => {
    await tab.within(budget, work).catch((error: unknown) => {
      // A picture that fails costs the picture alone.
      if (error instanceof TimeoutError) record.addCoverage({ notes: [OUT_OF_TIME] });
    });
  };
  for (const colourMode of COLOUR_MODES.toReversed()) {
    const inMode = wanted.filter(([, seen]) => seen.colourMode === colourMode);
    if (inMode.length > 0 || colourMode === "light")
      await attempt(() => showIn(colourMode, frames));
    // One element often breaks several rules, as the page as a whole does.
    const photos = new Map<string, Photo>();
    for (const [pattern, seen] of inMode) {
      if (session.photographed.has(pattern)) continue;
      await attempt(async () => {
        const { locator } = seen.description;
        const photo = photos.get(locator) ?? (await photographInContext(seen.element));
        photos.set(locator, photo);
        record.addScreenshot(locator, seen.rule.id, photo, seen);
        record.photographed.add(pattern);
      });
    }
  }
  for (const { element, description } of images.slice(0, MAX_THUMBNAILS)) {
    await attempt(async () => {
      record.addThumbnail(description.locator, await photographAlone(element, THUMBNAIL_SIDE));
    });
  }
}

const OUT_OF_TIME = "Time ran out before every screenshot was taken.";

/** One element for each pattern, in a mode in which it fails. */
function subjects({ seen, record }: View): Map<string, Seen> {
  const rank = ({ result, colourMode }: Seen): number =>
    (result.outcome === "failed" ? 0 : 2) + (colourMode === "light" ? 0 : 1);
  const findings = new Map<string, Seen>();
  for (const each of seen.toSorted((a, b) => rank(a) - rank(b))) {
    const finding = `${each.rule.id} ${each.description.locator}`;
    if (!findings.has(finding)) findings.set(finding, each);
  }
  const patterns = new Map<string, Seen>();
  for (const each of findings.values()) {
    const pattern = `${each.rule.id} ${rank(each)} ${each.description.patternLocator}`;
    const taken = record.hasScreenshot(each.description.locator, each.rule.id);
    if (taken) record.photographed.add(pattern);
    if (!patterns.has(pattern)) patterns.set(pattern, each);
  }
  return new Map([...patterns].filter(([pattern]) => !record.photographed.has(pattern)));
}

/** Notes the text and role of each image whose text alternative has a finding, and lists them. */
function reviewImages({ seen, images, record }: View): Seen[] {
  const key = ({ frame, ref }: Seen["element"]): string => `${frame.id} ${ref}`;
  const aboutText = seen.filter(({ rule }) => rule.needs.includes("without-vision"));
  const byElement = new Map(aboutText.map((each) => [key(each.element), each]));
  return images.flatMap(({ text, role, ...element }) => {
    const found = byElement.get(key(element));
    if (found) record.reviewImage(found.description.locator, { text, role });
    return found ?? [];
  });
}
