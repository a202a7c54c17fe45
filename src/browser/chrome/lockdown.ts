import type { CDPSession } from "playwright-core";
import { logged } from "../../model/debug-log.ts";
import type { Relay } from "../../net/relay.ts";
import { keepsPage } from "../../request/globs.ts";
import { Deadline } from "../deadline.ts";
import { headerOf, type PausedRequest, type Route, refuse, sendByRoute } from "./routing.ts";
import { judgeAsFile } from "./static-files.ts";

const KINDS: Record<string, StoppedRequest["kind"]> = { Ping: "beacon", Image: "image" };
const ANALYTICS =
  /analytics|telemetry|doubleclick|googletagmanager|clarity\.ms|hotjar|sentry|matomo|piwik|plausible|siteimprove|\/(collect|beacon|rum)\b|\/favicon\.ico$/i;
const RESPONSIVE_MS = 3000;

/** Something that the page tried to send. A `connection` is one that DevTools does not show. */
export interface StoppedRequest {
  kind: "navigation" | "pop-up" | "beacon" | "prefetch" | "image" | "request" | "connection";
  method?: string;
  url?: string;
}

export interface LockdownParts {
  session: CDPSession;
  /** A borrowed page has none. Its network is its owner's, and is never locked. */
  relay?: Pick<Relay, "block" | "unblock">;
  proxyUrl: string;
}

/**
 * Keeps a loaded page from sending anything. DevTools cannot hold back sockets, pop-ups or shared
 * workers, so the tab's whole network is blocked, and we fetch the files that it may have for it.
 */
export class Lockdown {
  /** In order. What an action caused is what follows the length that the list had before it. */
  readonly stopped: StoppedRequest[] = [];
  /** The setting `allowRequests`. */
  allowedPaths: string[] = [];
  /** Asks the page. */
  showsImage: (frameId: string, url: string, needsSize: boolean) => Promise<boolean> = async () =>
    false;
  onStart: (() => void) | undefined;
  private readonly parts: LockdownParts;
  /** The data that the page asked for while it was free to. */
  private readonly asked = new Set<string>();
  private readonly polls: [PausedRequest, Route][] = [];
  private on = false;

  constructor(parts: LockdownParts) {
    this.parts = parts;
  }

  get proxyUrl(): string {
    return this.parts.proxyUrl;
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
    const { relay } = this.parts;
    if (!this.on) this.onStart?.();
    this.on = relay !== undefined;
    relay?.block(() => this.stopped.push({ kind: "connection" }));
  }

  /** For the two things that may be sent: a refusal of consent, and the steps of a journey. */
  lift(): void {
    const { session, proxyUrl, relay } = this.parts;
    this.on = false;
    relay?.unblock();
    for (const [paused, route] of this.polls.splice(0))
      sendByRoute(session, proxyUrl, paused, route).catch(logged("a request has gone"));
  }

  /** Only once the page has gone, and has left no unsent data. */
  async end(): Promise<void> {
    await Promise.allSettled(
      this.polls.splice(0).map(([paused]) => refuse(this.parts.session, paused)),
    );
    this.stopped.length = 0;
    this.asked.clear();
    this.lift();
  }

  leavesWaiting(networkId: string): boolean {
    return this.polls.some(([paused]) => paused.networkId === networkId);
  }

  /** Hears of a request that goes out while the lockdown is off. */
  notice(paused: PausedRequest): void {
    const key = pollKeyOf(paused);
    if (key) this.asked.add(key);
  }

  /** Fetches a file for the page, or stops the request. */
  async answer(paused: PausedRequest, isForTopFrame: boolean, route: Route | null): Promise<void> {
    const { session, proxyUrl } = this.parts;
    const { resourceType, request } = paused;
    const isNavigation = resourceType === "Document" && isForTopFrame;
    const mayLoad = route && !isNavigation && (await this.mayLoad(paused));
    if (mayLoad && (await sendByRoute(session, proxyUrl, paused, { ...route, viaNode: true })))
      return;
    const other = headerOf(paused, "sec-purpose") ? "prefetch" : (KINDS[resourceType] ?? "request");
    const kind = isNavigation ? "navigation" : other;
    this.stopped.push({ kind, method: request.method, url: request.url });
    // A page whose poll fails may show an error in place of its content. So a poll is left waiting.
    if (route && (await this.isPoll(paused))) this.polls.push([paused, route]);
    else await refuse(session, paused);
  }

  private async mayLoad(paused: PausedRequest): Promise<boolean> {
    const { request, resourceType, frameId, redirectedRequestId } = paused;
    if (request.method !== "GET") return false;
    if (this.allowedPaths.length > 0 && keepsPage({ only: this.allowedPaths }, request.url))
      return true;
    const verdict = judgeAsFile(new URL(request.url), resourceType);
    if (verdict === "yes" || verdict === "no") return verdict === "yes";
    // The page knows an image only by the address that it was redirected from.
    if (redirectedRequestId) return true;
    const shown = this.showsImage(frameId, request.url, verdict === "if shown with a size");
    return (await shown.catch(logged("a frame has gone"))) ?? false;
  }

  private async isPoll(paused: PausedRequest): Promise<boolean> {
    const key = pollKeyOf(paused) ?? "";
    if (!this.on || !this.asked.has(key)) return false;
    if (paused.resourceType === "Fetch") return true;
    // A synchronous request would freeze the page for as long as it waited.
    const answer = this.parts.session.send("Runtime.evaluate", { expression: "0" });
    await new Deadline(RESPONSIVE_MS).race(answer).catch(() => this.asked.delete(key));
    return this.on && this.asked.has(key);
  }
}

/** Whether the page may have waited for the answer, so that what it shows without one is no finding. */
export function isAwaited({ kind, url = "" }: StoppedRequest): boolean {
  return kind === "connection" || (kind === "request" && !ANALYTICS.test(url));
}

/**
 * For `coverage.notOperated`: the request that mattered most among those that an action caused, if
 * any did. A beacon matters only if the action showed nothing, since it then was the action.
 */
export function explainStopped(
  stopped: StoppedRequest[],
  showedNothing = false,
): { reason: string; path: string } | undefined {
  const request = [
    ...stopped.filter(isAwaited),
    ...stopped.filter(({ kind }) => kind === "navigation"),
    ...stopped.filter(
      ({ kind, url = "" }) => showedNothing && kind !== "prefetch" && !ANALYTICS.test(url),
    ),
  ].find(({ url }) => url);
  if (!request?.url) return undefined;
  const path = new URL(request.url).pathname;
  const mayBeAllowed = request.method === "GET" && request.kind !== "navigation";
  const advice = mayBeAllowed
    ? ". If it changes nothing, add the path to the setting allowRequests"
    : "";
  return {
    path,
    reason: `Not followed, since the scan stopped the request ${request.method} ${path}${advice}`,
  };
}

/** The same for each time that a page asks for the same data, whatever timestamp it adds. */
function pollKeyOf({ request, resourceType }: PausedRequest): string | undefined {
  const isData = request.method === "GET" && (resourceType === "Fetch" || resourceType === "XHR");
  return isData ? request.url.replace(/=1\d{12}\b/g, "=") : undefined;
}
