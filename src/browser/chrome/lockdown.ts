import type { CDPSession } from "playwright-core";
import { debug, logged } from "../../model/debug-log.ts";
import { fetchOnce } from "../../net/fetch-once.ts";
import type { Relay } from "../../net/relay.ts";

/** What a page may still load. Navigations, beacons and streams are of other types. */
const LOADABLE = new Set(["Stylesheet", "Script", "Image", "Font", "XHR", "Fetch"]);

export interface PausedRequest {
  requestId: string;
  resourceType: string;
  request: { method: string; url: string; headers: Record<string, string> };
}

/** Something that the page tried to send. A `connection` is one that DevTools does not show. */
export interface StoppedRequest {
  kind: "navigation" | "pop-up" | "beacon" | "request" | "connection";
  url?: string;
}

/**
 * Keeps a page from sending anything while we operate it. DevTools cannot hold back sockets, pop-ups
 * or shared workers, so the tab's whole network is blocked, and we make its GET requests for it.
 */
export class Lockdown {
  /** What a page shows because of one of these is no finding. */
  readonly stopped: StoppedRequest[] = [];
  private readonly session: CDPSession;
  private readonly relay: Relay;
  private readonly proxyUrl: string;
  private on = false;

  constructor(session: CDPSession, relay: Relay, proxyUrl: string) {
    this.session = session;
    this.relay = relay;
    this.proxyUrl = proxyUrl;
  }

  get isOn(): boolean {
    return this.on;
  }

  /** Whether Chrome may still hold something that it would send once the network is back. */
  get hasUnsentData(): boolean {
    return this.stopped.some(({ kind }) => kind === "connection");
  }

  /** It lasts until the tab is wiped. */
  start(): void {
    this.on = true;
    this.relay.block(() => this.stopped.push({ kind: "connection" }));
  }

  /** Only once the page has gone, and has left no unsent data. */
  end(): void {
    this.on = false;
    this.stopped.length = 0;
    this.relay.unblock();
  }

  async answer(
    { requestId, resourceType, request }: PausedRequest,
    isForTopFrame: boolean,
  ): Promise<void> {
    const { method, url, headers } = request;
    const loadable = method === "GET" && LOADABLE.has(resourceType);
    const answer = loadable
      ? await fetchOnce(this.proxyUrl, url, headers).catch(logged(`${url} did not load`))
      : undefined;
    if (!answer) {
      debug(`refused ${method} ${url}`);
      const isNavigation = resourceType === "Document" && isForTopFrame;
      const kind = isNavigation ? "navigation" : resourceType === "Ping" ? "beacon" : "request";
      this.stopped.push({ kind, url });
      await this.session.send("Fetch.failRequest", { requestId, errorReason: "Aborted" });
      return;
    }
    await this.session.send("Fetch.fulfillRequest", {
      requestId,
      responseCode: answer.status,
      responseHeaders: answer.headers,
      body: answer.body.toString("base64"),
    });
  }
}
