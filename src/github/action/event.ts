import { readFile } from "node:fs/promises";
import { z } from "zod";
import type { JobContext } from "../job.ts";

const PullRequest = z.object({
  number: z.int(),
  /** `repo` is null once a fork has been deleted. */
  head: z.object({ sha: z.string(), repo: z.object({ full_name: z.string() }).nullish() }),
});
export type PullRequest = z.infer<typeof PullRequest>;

const Event = z.object({
  repository: z.object({ private: z.boolean().optional() }).optional(),
  pull_request: PullRequest.optional(),
});
type Event = z.infer<typeof Event>;

/** What started the workflow, as far as the action needs to know. */
export async function readEvent({ env }: JobContext): Promise<Event> {
  const file = env.GITHUB_EVENT_PATH;
  return file ? Event.parse(JSON.parse(await readFile(file, "utf8"))) : {};
}
