import {
  Agent,
  type ClientRequestArgs,
  type IncomingMessage,
  type ServerResponse,
  request as send,
} from "node:http";
import type { Socket } from "node:net";
import { portOf } from "./failure.ts";
import { headersToPassOn } from "./headers.ts";

/** Chrome's own limit. Node's is 16 kB, which a long cookie or security policy can pass. */
export const MAX_HEADER_BYTES: number = 256 * 1024;

const IDLE_MS = 30_000;

/** Keeps connections to sites open between requests, and makes new ones only through `dial`. */
export function agentThrough(dial: (target: URL) => Promise<Socket>): Agent {
  const agent = new Agent({ keepAlive: true, timeout: IDLE_MS });
  return Object.assign(agent, {
    createConnection(
      { host, port }: ClientRequestArgs,
      done: (error: unknown, socket?: Socket) => void,
    ): void {
      dial(new URL(`http://${host}:${port}`)).then((socket) => done(null, socket), done);
    },
  });
}

/** Passes a plain-HTTP request on. Settles when the site's answer has begun, or cannot. */
export function forward(
  target: URL,
  request: IncomingMessage,
  response: ServerResponse,
  agent: Agent,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const chunked = request.headers["transfer-encoding"] ? ["Transfer-Encoding", "chunked"] : [];
    const outgoing = send({
      agent,
      host: target.hostname,
      port: portOf(target),
      method: request.method,
      path: pathOf(request),
      headers: [...headersToPassOn(request), ...chunked],
      maxHeaderSize: MAX_HEADER_BYTES,
      // Browsers accept malformed answers, so we must. Each is framed afresh on its way back.
      insecureHTTPParser: true,
    });
    outgoing.on("response", (answer) => {
      try {
        relay(answer, response);
        resolve();
      } catch (error) {
        outgoing.destroy();
        reject(error);
      }
    });
    outgoing.on("error", (error) => {
      // A site may close an idle connection just as we use it again.
      const isStale = outgoing.reusedSocket && !response.headersSent && !response.destroyed;
      if (isStale && request.method === "GET") resolve(forward(target, request, response, agent));
      else reject(error);
    });
    outgoing.on("close", () => reject(new Error("closed without an answer")));
    response.on("close", () => outgoing.destroy());
    request.pipe(outgoing);
  });
}

/** As the browser wrote it: URL would escape some characters differently. */
export function pathOf({ url = "" }: IncomingMessage): string {
  return url.replace(/^http:\/\/[^/?]*\/?/i, "/");
}

function relay(answer: IncomingMessage, response: ServerResponse): void {
  // An answer that breaks off must break off for the browser too, not look complete.
  answer.on("error", () => response.socket?.destroySoon());
  response.writeHead(answer.statusCode ?? 0, headersToPassOn(answer));
  // Sends the headers without waiting for a body. flushHeaders() would re-encode them as UTF-8.
  response.write("", "latin1");
  answer.pipe(response);
}
