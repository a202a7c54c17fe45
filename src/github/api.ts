import { getOctokit } from "@actions/github";
import { retry } from "@octokit/plugin-retry";
import { throttling } from "@octokit/plugin-throttling";
import { debugError } from "../model/debug-log.ts";
import { type JobContext, required } from "./job.ts";

const RATE_LIMIT_RETRIES = 3;

export interface Api {
  octokit: ReturnType<typeof getOctokit>;
  repo: { owner: string; repo: string };
}

/** GitHub's API for the job's repository. It waits out rate limits, and retries server errors. */
export function connect(job: JobContext): Api {
  const [owner = "", repo = ""] = job.repository.split("/");
  const wait = (seconds: number, _request: unknown, _client: unknown, retries: number): boolean => {
    job.log(`GitHub's rate limit was reached, and it asks for a pause of ${seconds} seconds.`);
    return retries < RATE_LIMIT_RETRIES;
  };
  const options = {
    baseUrl: required(job.env, "GITHUB_API_URL"),
    throttle: { onRateLimit: wait, onSecondaryRateLimit: wait },
    ...job.apiOptions,
  };
  // In the other order, a 429 would be retried at once, whatever pause it asks for.
  const octokit = getOctokit(required(job.env, "GITHUB_TOKEN"), options, throttling, retry);
  return { octokit, repo: { owner, repo } };
}

/** The HTTP status of a failed request. A broken connection counts as 500. */
export function statusOf(error: unknown): number | undefined {
  return error instanceof Error && "status" in error ? Number(error.status) : undefined;
}

/** For a request where "not found" is an answer, not a fault. */
export async function unlessMissing<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    debugError("a request to GitHub failed", error);
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}
