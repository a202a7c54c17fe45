import type { CDPSession } from "playwright-core";
import type { Relay } from "../../net/relay.ts";
import { type PausedRequest, type Route, refuse, sendByRoute } from "./routing.ts";

/** What a page may still load. Navigations, beacons and streams are of other types. */
const LOADABLE = new Set(["Stylesheet", "Script", "Image", "Font", "XHR", "Fetch"]);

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
  /** False while signed in, when even a GET may change something. */
  allowsLoading = true;
  private readonly session: CDPSession;
  private readonly relay: Pick<Relay, "block" | "unblock">;
  readonly proxyUrl: string;
  private on = false;

  constructor(session: CDPSession, relay: Pick<Relay, "block" | "unblock">, proxyUrl: string) {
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

  async answer(paused: PausedRequest, isForTopFrame: boolean, route: Route | null): Promise<void> {
    const { resourceType, request } = paused;
    const mayLoad =
      route && this.allowsLoading && request.method === "GET" && LOADABLE.has(resourceType);
    if (
      mayLoad &&
      (await sendByRoute(this.session, this.proxyUrl, paused, { ...route, viaNode: true }))
    )
      return;
    const isNavigation = resourceType === "Document" && isForTopFrame;
    const kind = isNavigation ? "navigation" : resourceType === "Ping" ? "beacon" : "request";
    this.stopped.push({ kind, url: request.url });
    await refuse(this.session, paused);
  }
}
