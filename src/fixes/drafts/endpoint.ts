import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { debug, debugError } from "../../model/debug-log.ts";
import { retryAfterMs } from "../../net/retry-after.ts";
import { USER_AGENT_TOKEN } from "../../net/user-agent.ts";

const MAX_BYTES = 1024 * 1024;
/** Too many requests, or a local server that is still loading its model. */
const BUSY = [429, 503];
const TRIES = 4;
const LONGEST_PAUSE_MS = 60_000;
const ANSWER_MS = 60_000;

const Completion = z.object({
  choices: z.array(z.object({ message: z.object({ content: z.string().nullish() }) })).min(1),
});

/** `failure` is in our own words. A server's or a library's might quote the key. */
export type Reply = { content: string } | { failure: string };

/**
 * Asks an OpenAI-compatible endpoint, and again after a pause if it is busy. It goes round the
 * address guard, since the endpoint comes from the repository's settings and may be on this machine.
 */
export async function complete(
  endpoint: string,
  key: string | undefined,
  request: object,
  signal: AbortSignal,
): Promise<Reply> {
  const url = new URL(endpoint);
  url.pathname = `${url.pathname.replace(/\/$/, "")}/chat/completions`;
  for (let tried = 1; ; tried++) {
    const stop = AbortSignal.any([signal, AbortSignal.timeout(ANSWER_MS)]);
    const { reply, busy } = await post(url, key, request, stop);
    if (!busy || tried === TRIES) return reply;
    const backOffMs = 1000 * 2 ** (tried - 1) * (1 + Math.random());
    const pauseMs = retryAfterMs(busy.get("retry-after")) ?? backOffMs;
    if (pauseMs > LONGEST_PAUSE_MS) return reply;
    const waited = await sleep(pauseMs, true, { signal }).catch(() => false);
    if (!waited) return reply;
  }
}

/** `busy` has the headers of an answer that means "try again later". */
async function post(
  url: URL,
  key: string | undefined,
  request: object,
  signal: AbortSignal,
): Promise<{ reply: Reply; busy?: Headers }> {
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: {
        "content-type": "application/json",
        "user-agent": USER_AGENT_TOKEN,
        ...(key && { authorization: `Bearer ${key}` }),
      },
      body: JSON.stringify(request),
      redirect: "manual",
      signal,
    });
    const { ok, status, headers } = response;
    debug(`the model answered with status ${status}`);
    if (ok) return { reply: replyIn(await readBody(response)) };
    await response.body?.cancel();
    const reply = { failure: `it answered with status ${status}${adviceOn(status)}` };
    return { reply, busy: BUSY.includes(status) ? headers : undefined };
  } catch (error) {
    debugError("the request to the model failed", error);
    const failure = signal.aborted ? "it did not answer in time" : "it could not be reached";
    return { reply: { failure } };
  }
}

function adviceOn(status: number): string {
  if (status < 400) return ", and redirects are not followed";
  if (status === 401 || status === 403) return "; check A11Y_QUORUM_MODEL_KEY";
  if (status === 429) return "; check the rate limit and the quota of your account";
  if (status === 400 || status === 404)
    return "; check the endpoint, and that the model takes images";
  return "";
}

async function readBody(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) return "";
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function replyIn(body: string): Reply {
  try {
    return { content: Completion.parse(JSON.parse(body)).choices[0]?.message.content ?? "" };
  } catch {
    // The error is not logged, since it quotes the answer, which may hold a part of the key.
    debug("the model's answer was not a chat completion");
    return { failure: "its answer was not a chat completion" };
  }
}
