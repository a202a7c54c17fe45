import { setTimeout as sleep } from "node:timers/promises";
import type { Fetched, FetchOptions } from "../net/fetch.ts";
import type { Guard } from "../net/guard.ts";
import { retryAfterMs } from "../net/retry-after.ts";

const PASSING_FAULTS = new Set([429, 502, 503, 504]);
const USUAL_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 30_000;

/** Tries once more if the server is busy, after as long as it asks. */
export async function fetchPolitely(
  guard: Guard,
  url: string,
  options: FetchOptions,
): Promise<Fetched> {
  const answer = await guard.fetch(url, options);
  const wait = retryAfterMs(answer.headers.get("retry-after")) ?? USUAL_WAIT_MS;
  if (!PASSING_FAULTS.has(answer.status) || wait > LONGEST_WAIT_MS) return answer;
  await sleep(wait, undefined, { signal: options.signal });
  return guard.fetch(url, options);
}
