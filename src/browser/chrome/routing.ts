import type { CDPSession } from "playwright-core";
import { debug, logged } from "../../model/debug-log.ts";
import { fetchOnce } from "../../net/fetch-once.ts";

export interface PausedRequest {
  requestId: string;
  /** Its id in the events of the Network domain. */
  networkId?: string;
  redirectedRequestId?: string;
  frameId: string;
  resourceType: string;
  request: {
    method: string;
    url: string;
    headers: Record<string, string>;
    postData?: string;
    postDataEntries?: { bytes?: string }[];
  };
}

/** How a request of the page goes out. */
export interface Route {
  /** In place of the browser's own. */
  headers?: Record<string, string>;
  /** Where it really goes. The page does not see this. */
  url?: string;
  /** We make the request for the browser, which can neither drop a cookie nor trust a private authority. */
  viaNode?: boolean;
  skipsCertificateCheck?: boolean;
}

/** Null refuses the request. */
export type Router = (paused: PausedRequest, isForTopFrame: boolean) => Promise<Route | null>;

/** Says whether the request went out. If it did not, the caller must fail it. */
export async function sendByRoute(
  session: CDPSession,
  proxyUrl: string,
  { requestId, request }: PausedRequest,
  route: Route,
): Promise<boolean> {
  const { headers, url, viaNode, skipsCertificateCheck } = route;
  if (!viaNode) {
    const list = headers && Object.entries(headers).map(([name, value]) => ({ name, value }));
    await session.send("Fetch.continueRequest", { requestId, url, headers: list });
    return true;
  }
  const parts = request.postDataEntries?.map(({ bytes = "" }) => Buffer.from(bytes, "base64"));
  const outgoing = {
    url: url ?? request.url,
    method: request.method,
    headers: headers ?? request.headers,
    body: parts && Buffer.concat(parts),
  };
  const answer = await fetchOnce(proxyUrl, outgoing, !skipsCertificateCheck).catch(
    logged(`${request.url} did not load`),
  );
  if (!answer) return false;
  const reply = {
    responseCode: answer.status,
    responseHeaders: answer.headers,
    body: answer.body.toString("base64"),
  };
  await session.send("Fetch.fulfillRequest", { requestId, ...reply });
  return true;
}

export async function refuse(
  session: CDPSession,
  { requestId, request }: PausedRequest,
  errorReason: "Aborted" | "BlockedByClient" | "Failed" = "Aborted",
): Promise<void> {
  debug(`refused ${request.method} ${request.url}`);
  await session.send("Fetch.failRequest", { requestId, errorReason });
}

/** `name` is in lower case. */
export function headerOf({ request }: PausedRequest, name: string): string | undefined {
  return Object.entries(request.headers).find(([each]) => each.toLowerCase() === name)?.[1];
}
