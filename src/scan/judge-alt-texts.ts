import type { Frame } from "../browser/chrome/frame.ts";
import type { Deadline } from "../browser/deadline.ts";
import type { PageFrames } from "../browser/frames/frames.ts";
import { imagesIn } from "../checks/alt-text/alt-text.ts";
import type { ImageFacts } from "../checks/alt-text/images.page.ts";
import { locateInFrames } from "../engines/locate-results.ts";
import type { Drafter } from "../fixes/drafts/drafter.ts";
import { canBeJudged, type Doubt, judgeImage } from "../fixes/drafts/judge.ts";
import { isDraftable } from "../fixes/fixable.ts";
import { debugError } from "../model/debug-log.ts";
import { CHECK_SOURCES, type Level } from "../model/vocabulary.ts";
import { type LiveResult, liveResults } from "./live-results.ts";
import type { PageRecord } from "./page-record.ts";

const CUT_SHORT =
  "Some images were not compared with their text: time ran out, or the page stopped answering.";

/** Has a model compare images with their text, and records and returns its doubts. Never throws. */
export async function judgeAltTexts(
  { tab, frames }: PageFrames,
  known: LiveResult[],
  record: PageRecord,
  { drafter, level }: { drafter: Drafter | undefined; level: Level },
  deadline: Deadline,
): Promise<LiveResult[]> {
  if (!drafter || record.checks["alt-text"]?.status !== "ok") return [];
  const { mode } = tab;
  try {
    const images = await deadline.race(imagesToJudge(frames, known));
    const outcomes = await judgeAll(images, drafter, deadline.share(0.9));
    const doubts = outcomes.filter((each) => typeof each === "object");
    const notes = outcomes.filter((each) => typeof each === "string");
    const found = await deadline.race(
      locateInFrames(frames, CHECK_SOURCES["alt-text"], doubts, level),
    );
    record.addResults(found.results, mode, []);
    for (const { description, raw } of found.results) {
      record.reviewImage(description.locator, raw.review);
    }
    record.addCoverage(notes.length > 0 ? { notes } : { altTextsJudgedIn: [mode.viewport] });
    return liveResults([{ ...found, mode }]);
  } catch (error) {
    debugError("the text alternatives could not be judged", error);
    record.addCoverage({ notes: [CUT_SHORT] });
    return [];
  }
}

interface FramedImage {
  frame: Frame;
  image: ImageFacts;
}

/** The largest first. An image whose text has a finding already gets a draft instead. */
async function imagesToJudge(frames: Frame[], known: LiveResult[]): Promise<FramedImage[]> {
  const faulty = new Set(
    known
      .filter(({ rule }) => isDraftable(rule.id))
      .map(({ element }) => `${element.frame.id} ${element.ref}`),
  );
  const area = ({ image }: FramedImage): number => image.width * image.height;
  return (await imagesIn(frames))
    .flatMap(({ frame, images }) => images.map((image) => ({ frame, image })))
    .filter(({ frame, image }) => canBeJudged(image) && !faulty.has(`${frame.id} ${image.ref}`))
    .sort((a, b) => area(b) - area(a));
}

async function judgeAll(
  images: FramedImage[],
  drafter: Drafter,
  deadline: Deadline,
): Promise<(Doubt | string | undefined)[]> {
  const outcomes: (Doubt | string | undefined)[] = [];
  for (const { frame, image } of images) {
    if (deadline.expired) return [...outcomes, CUT_SHORT];
    const outcome = await deadline.race(judgeImage(image, frame, drafter)).catch((error) => {
      debugError("an image could not be judged", error);
      return CUT_SHORT;
    });
    outcomes.push(outcome);
  }
  return outcomes;
}
