import { z } from "zod";
import { USER_AGENT_TOKEN } from "../../net/user-agent.ts";

const MAX_BYTES = 1024 * 1024;

const Completion = z.object({
  choices: z.array(z.object({ message: z.object({ content: z.string().nullish() }) })).min(1),
});

/** `failure` is in our own words. A server's or a library's might quote the key. */
export type Reply = { content: string } | { failure: string };

/**
 * One call to an OpenAI-compatible endpoint. It goes round the address guard, since the endpoint
 * comes from the repository's settings and may well be on this machine.
 */
export async function complete(
  endpoint: string,
  key: string | undefined,
  request: object,
  signal: AbortSignal,
): Promise<Reply> {
  const url = new URL(endpoint);
  url.pathname = `${url.pathname.replace(/\/$/, "")}/chat/completions`;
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
    if (response.ok) return replyIn(await readBody(response));
    await response.body?.cancel();
    return { failure: `it answered with status ${response.status}${adviceOn(response.status)}` };
  } catch {
    return { failure: signal.aborted ? "it did not answer in time" : "it could not be reached" };
  }
}

function adviceOn(status: number): string {
  if (status < 400) return ", and redirects are not followed";
  if (status === 401 || status === 403) return "; check A11Y_QUORUM_MODEL_KEY";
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
    return { failure: "its answer was not a chat completion" };
  }
}
