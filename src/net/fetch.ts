import type { Dispatcher, Response } from "undici";
import { debug, debugError, logged } from "../model/debug-log.ts";
import { messageOf } from "../model/errors.ts";
import type { Verifier } from "./certificates.ts";
import { GUARD_HEADER } from "./failure.ts";
import type { GuardProxy } from "./proxy.ts";
import { USER_AGENT_TOKEN } from "./user-agent.ts";

export interface FetchOptions {
  /** Counted after decompression. */
  maxBytes?: number;
  /** Keep the first `maxBytes` of a longer body, instead of failing. */
  truncate?: boolean;
  /** Asked once the first kilobyte has come. If not, the body ends there. */
  wantsRest?(start: Buffer, headers: Pick<Headers, "get">): boolean;
  /** For the whole exchange, with its redirects and body. */
  timeoutMs?: number;
  signal?: AbortSignal;
  /** Asked for each redirect anew, so that a secret does not follow one. */
  headersFor?(url: string): Record<string, string>;
  /** Hears of each cookie that an answer or a redirect sets. */
  onCookie?(url: string, header: string): void;
}

export interface Fetched {
  /** Where the redirects ended. */
  url: string;
  status: number;
  headers: Headers;
  body: Buffer;
}

const DEFAULT_MAX_BYTES = 10 * 1024 * 1024;
const DEFAULT_TIMEOUT_MS = 30_000;
const START_BYTES = 1024;
const MAX_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** A GET through the proxy. Any status is an answer; an error's message is a sentence for people. */
export async function fetchThrough(
  proxy: GuardProxy,
  url: string,
  verifierOf: (url: string) => Promise<Verifier>,
  options: FetchOptions = {},
): Promise<Fetched> {
  // Loaded on demand, as most scans never fetch.
  const { ProxyAgent } = await import("undici");
  const { signal, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const deadline = AbortSignal.timeout(timeoutMs);
  const stop = signal ? AbortSignal.any([signal, deadline]) : deadline;
  const agent = (rejectUnauthorized: boolean): Dispatcher =>
    new ProxyAgent({ uri: proxy.url, proxyTunnel: false, requestTls: { rejectUnauthorized } });
  const [checking, trusting] = [agent(true), agent(false)];
  const dispatcherFor = async (hop: string): Promise<Dispatcher> =>
    (await verifierOf(hop)) === "nobody" ? trusting : checking;
  try {
    const response = await follow(url, {
      proxy,
      dispatcherFor,
      signal: stop,
      headersFor: options.headersFor,
      onCookie: options.onCookie,
    });
    debug(`fetched ${url} with status ${response.status}`);
    const body = await readBody(response, options);
    const headers = new Headers([...response.headers]);
    return { url: response.url, status: response.status, headers, body };
  } catch (error) {
    debugError(`${url} could not be fetched`, error);
    signal?.throwIfAborted();
    if (deadline.aborted) throw new Error(`The answer took more than ${timeoutMs / 1000} seconds.`);
    throw error;
  } finally {
    await Promise.all([checking.destroy(), trusting.destroy()]);
  }
}

interface Route extends Pick<FetchOptions, "headersFor" | "onCookie"> {
  proxy: GuardProxy;
  dispatcherFor(url: string): Promise<Dispatcher>;
  signal: AbortSignal;
}

async function follow(url: string, route: Route): Promise<Response> {
  let target = URL.parse(url);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!target || !/^https?:$/.test(target.protocol) || target.username || target.password) {
      throw new Error("Only http and https addresses without credentials are fetched.");
    }
    const response = await get(target.href, route);
    for (const header of response.headers.getSetCookie()) route.onCookie?.(target.href, header);
    const location = response.headers.get("location");
    if (!REDIRECTS.has(response.status) || location === null) return response;
    await response.body?.cancel().catch(logged("a redirect's body could not be dropped"));
    // Headers arrive as Latin-1, and sites put raw UTF-8 in this one.
    target = URL.parse(Buffer.from(location, "latin1").toString(), target.href);
  }
  throw new Error(`It redirects more than ${MAX_REDIRECTS} times.`);
}

async function get(
  url: string,
  { proxy, dispatcherFor, signal, headersFor }: Route,
): Promise<Response> {
  const { fetch } = await import("undici");
  const headers = {
    "user-agent": `Mozilla/5.0 (compatible; ${USER_AGENT_TOKEN})`,
    ...headersFor?.(url),
  };
  const dispatcher = await dispatcherFor(url);
  const response = await fetch(url, { dispatcher, signal, headers, redirect: "manual" }).catch(
    (error: unknown) => {
      throw new Error(proxy.failureFor(url)?.detail ?? `The request failed (${causeOf(error)}).`);
    },
  );
  if (response.headers.has(GUARD_HEADER)) throw new Error(await response.text());
  return response;
}

async function readBody(response: Response, options: FetchOptions): Promise<Buffer> {
  const { maxBytes = DEFAULT_MAX_BYTES, truncate = false, wantsRest } = options;
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of response.body ?? []) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxBytes) break;
      const hasStarted = size >= START_BYTES && size - chunk.length < START_BYTES;
      if (hasStarted && wantsRest?.(Buffer.concat(chunks), response.headers) === false) break;
    }
  } catch (error) {
    throw new Error(`The answer could not be read to its end (${causeOf(error)}).`);
  }
  if (size <= maxBytes || truncate) return Buffer.concat(chunks, Math.min(size, maxBytes));
  throw new Error(`The answer is larger than ${maxBytes.toLocaleString("en")} bytes.`);
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function causeOf(error: unknown): string {
  return error instanceof Error && error.cause ? causeOf(error.cause) : messageOf(error).trim();
}
