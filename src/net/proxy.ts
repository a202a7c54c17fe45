// Not proxy-chain: its look-up hook is skipped for addresses given as numbers, so the check would
// be split in two. Here `dial` checks every target, and is the only code that opens a connection.

import { once, setMaxListeners } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { debug, debugError } from "../model/debug-log.ts";
import { connectToAny } from "./connect.ts";
import { type Failure, failureOf, GUARD_HEADER, GuardError, portOf } from "./failure.ts";
import { agentThrough, forward, MAX_HEADER_BYTES } from "./forward.ts";
import { forwardMalformed, wasMalformed } from "./forward-malformed.ts";
import { type NetworkRules, permittedAddresses } from "./permit.ts";
import { connectThrough } from "./upstream.ts";

/** A site that the proxy answers for itself, with no connection made. */
export type LocalSite = (url: URL, request: IncomingMessage, response: ServerResponse) => void;

export interface GuardProxy {
  url: string;
  /** Opens a connection, if the rules allow it. */
  dial(target: URL): Promise<Socket>;
  failureFor(url: string): Failure | undefined;
  close(): Promise<void>;
}

/** Listens on loopback. HTTPS and WebSockets arrive as CONNECT, and pass through unread. */
export async function startProxy(
  rules: NetworkRules,
  localSites: ReadonlyMap<string, { serve: LocalSite }>,
): Promise<GuardProxy> {
  const failures = new Map<string, Failure>();
  const sockets = new Set<Socket>();
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const agent = agentThrough(dial);

  function track(socket: Socket): Socket {
    sockets.add(socket);
    return socket.on("close", () => sockets.delete(socket)).on("error", () => socket.destroy());
  }

  async function dial(target: URL): Promise<Socket> {
    const addresses = await permittedAddresses(target, rules);
    const route = [addresses, portOf(target), closing.signal] as const;
    return track(
      await (rules.upstream ? connectThrough(rules.upstream, ...route) : connectToAny(...route)),
    );
  }

  function record(target: URL, error: unknown): Failure {
    const failure = failureOf(error, target);
    if (error instanceof GuardError)
      debug(`the guard did not connect to ${target.host}: ${failure.detail}`);
    else debugError(`the connection to ${target.host} failed`, error);
    failures.set(endpointOf(target), failure);
    return failure;
  }

  async function passOn(
    target: URL,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    try {
      await forward(target, request, response, agent);
    } catch (error) {
      if (!wasMalformed(error, request)) throw error;
      debugError(`${target.host} sent malformed HTTP, so it is asked again`, error);
      await forwardMalformed(await dial(target), request, response);
    }
  }

  async function onRequest(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const target = URL.parse(request.url ?? "");
    if (target?.protocol !== "http:") return void response.writeHead(400).end();
    const site = localSites.get(target.host);
    try {
      if (site) site.serve(target, request, response);
      else await passOn(target, request, response);
      failures.delete(endpointOf(target));
    } catch (error) {
      // If the browser gave up first, the site is not to blame.
      if (response.destroyed) return;
      const { kind, detail } = record(target, error);
      response.writeHead(502, { [GUARD_HEADER]: kind, "content-type": "text/plain" }).end(detail);
    }
  }

  async function onConnect(request: IncomingMessage, client: Socket, head: Buffer): Promise<void> {
    const target = URL.parse(`http://${request.url}`);
    if (!target) return void client.destroy();
    try {
      const site = await dial(target);
      failures.delete(endpointOf(target));
      if (client.destroyed) return void site.destroy();
      client.write("HTTP/1.1 200 Connection Established\r\n\r\n");
      site.write(head);
      join(client, site);
    } catch (error) {
      const { kind } = record(target, error);
      client.write(`HTTP/1.1 502 Bad Gateway\r\n${GUARD_HEADER}: ${kind}\r\n\r\n`);
      client.destroySoon();
    }
  }

  // No time limits here: the browser and fetch have their own, and then hang up.
  const limits = { maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: 0, requestTimeout: 0 };
  const server = createServer(limits, onRequest).on("connect", onConnect).on("connection", track);
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    dial,
    failureFor: (url) => (URL.canParse(url) ? failures.get(endpointOf(new URL(url))) : undefined),
    async close() {
      closing.abort();
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

function join(client: Socket, site: Socket): void {
  client.pipe(site).pipe(client);
  // Neither TLS nor WebSocket has a use for half a connection, and a site may never close its half.
  client.on("end", () => site.destroySoon()).on("close", () => site.destroy());
  site.on("close", () => client.destroySoon());
}

function endpointOf(url: URL): string {
  return `${url.hostname}:${portOf(url)}`;
}
