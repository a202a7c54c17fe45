import { debugError } from "../../model/debug-log.ts";
import { messageOf } from "../../model/errors.ts";
import type { Frame } from "../chrome/frame.ts";

const GONE = /context|Could not find object|navigated/i;

/** Does some work in all frames at once. A frame may reload or close meanwhile, as adverts do. */
export async function inEachFrame<T>(
  frames: Frame[],
  work: (frame: Frame) => Promise<T>,
): Promise<T[]> {
  const outcomes = frames.map(async (frame) => {
    try {
      return [await work(frame)];
    } catch (error) {
      debugError("some work failed in a frame", error);
      if (frame.owner && GONE.test(messageOf(error))) return [];
      throw error;
    }
  });
  return (await Promise.all(outcomes)).flat();
}
