import { readFile } from "node:fs/promises";
import { z } from "zod";
import { type JobContext, required } from "./job.ts";

const CommentEvent = z.object({
  issue: z.object({ number: z.int().min(1), pull_request: z.unknown().optional() }),
  comment: z.object({
    id: z.int(),
    body: z.string(),
    user: z.object({ login: z.string() }).nullable(),
  }),
});

/** The comment as it was posted. A later edit may be someone else's. */
export async function readCommentEvent({ env }: JobContext): Promise<z.infer<typeof CommentEvent>> {
  return CommentEvent.parse(JSON.parse(await readFile(required(env, "GITHUB_EVENT_PATH"), "utf8")));
}
