import { debugError } from "../model/debug-log.ts";
import { statusOf } from "./api.ts";
import type { JobContext } from "./job.ts";

const TRIES = 4;

/** Spread into a request that creates something, so that the client does not repeat it. */
export const NO_RETRY = { request: { retries: 0 } };

/**
 * A post can arrive although its answer is an error, so it is never repeated blindly. `post` must
 * first look whether an earlier try got through.
 */
export async function postOnce<T>(
  job: JobContext,
  post: (isRetry: boolean) => Promise<T>,
): Promise<T> {
  for (let tried = 1; ; tried++) {
    try {
      return await post(tried > 1);
    } catch (error) {
      debugError("a post to GitHub failed", error);
      if (tried === TRIES || (statusOf(error) ?? 0) < 500) throw error;
      await job.sleep(1000 * tried ** 2);
    }
  }
}
