import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import type { CDPSession } from "playwright-core";
import { debug, logged } from "../../model/debug-log.ts";
import { GUARD_HEADER } from "../../net/guard.ts";
import { DataLoads } from "./data-loads.ts";
import { FileDigests } from "./file-digests.ts";
import { FileLoads, isWorkerScript } from "./file-loads.ts";
import { answerInspector } from "./inspector-requests.ts";
import type { Lockdown } from "./lockdown.ts";
import { headerOf, type PausedRequest, type Router, refuse, sendByRoute } from "./routing.ts";

/** A request that takes longer is a long poll or a stream, and is not waited for. */
const SLOW_REQUEST_MS = 4000;
const AWAITED_TYPES = new Set(["Document", "Script", "Stylesheet", "XHR", "Fetch"]);

/** The latest request for a frame's document. */
export interface DocumentLoad {
  requestId: string;
  url: string;
  status?: number;
  mimeType?: string;
  headers: Record<string, string>;
  bytes: number;
  finished: boolean;
  error?: string;
  committed: boolean;
  parsed: boolean;
  loaded: boolean;
}

interface ResourceTree {
  frame: { id: string };
  resources: { url: string; type: string }[];
  childFrames?: ResourceTree[];
}

/** Follows what a tab loads, and keeps the page from being swapped for another. */
export class Traffic {
  readonly frameId: string;
  /** Of every document since the tab was last wiped. */
  readonly origins = new Set<string>();
  /** How many documents the top frame has asked for. */
  navigations = 0;
  /** Each address that it has asked for, those of redirects too. */
  route: string[] = [];
  /** A redirect went on with a cookie. */
  hasRedirectCookie = false;
  /** Where a `<meta>` refresh would have taken the visitor. */
  refreshTarget: string | undefined;
  /** While set, the top frame stays on its page. */
  locked = false;
  /** A journey goes where a `<meta>` refresh leads, as a person would. */
  followsRefresh = false;
  router: Router = async () => ({});
  readonly files: FileLoads;
  readonly data: DataLoads;
  readonly digests: FileDigests;
  private readonly session: CDPSession;
  private readonly lockdown: Lockdown;
  private readonly documents = new Map<string, DocumentLoad>();
  private readonly pending = new Map<string, { url: string; started: number; type: string }>();
  private readonly stylesheets = new Map<string, string>();
  /** The frame of each stylesheet that `adopt` found. */
  private readonly adopted = new Map<string, string>();
  private beforeNavigation: DocumentLoad | undefined;
  private refreshing = false;
  /** DevTools events arrive outside the page's own work, and must still be logged under its label. */
  private asPage = AsyncLocalStorage.snapshot();

  constructor(session: CDPSession, frameId: string, lockdown: Lockdown) {
    this.session = session;
    this.lockdown = lockdown;
    this.frameId = frameId;
    this.files = new FileLoads(session);
    this.data = new DataLoads(session);
    this.digests = new FileDigests(session);
  }

  async start(): Promise<void> {
    this.followRequests();
    this.followPage();
    await Promise.all([
      this.session.send("Network.enable"),
      // All requests, since any may ask for a password, and full Chrome would wait for a person.
      this.session.send("Fetch.enable", { handleAuthRequests: true }),
    ]);
  }

  /** For a page that had loaded before we came: learns of its stylesheets, and watches nothing. */
  async adopt(): Promise<void> {
    const note = ({ frame, resources, childFrames = [] }: ResourceTree): void => {
      for (const { url, type } of resources)
        if (type === "Stylesheet") this.adopted.set(url, frame.id);
      for (const child of childFrames) note(child);
    };
    note((await this.session.send("Page.getResourceTree")).frameTree);
  }

  reset(): void {
    for (const record of [this.documents, this.pending, this.stylesheets]) record.clear();
    this.asPage = AsyncLocalStorage.snapshot();
    this.navigations = 0;
    this.route = [];
    this.hasRedirectCookie = false;
    this.refreshTarget = undefined;
    this.locked = false;
    this.refreshing = false;
  }

  documentOf(frameId: string = this.frameId): DocumentLoad | undefined {
    return this.documents.get(frameId);
  }

  /** Whether the page waits for something that may change what it shows. */
  get busy(): boolean {
    return this.awaitedUrls.length > 0;
  }

  get awaitedUrls(): string[] {
    const since = performance.now() - SLOW_REQUEST_MS;
    return [...this.pending]
      .filter(([, { started, type }]) => started > since && AWAITED_TYPES.has(type))
      .filter(([id]) => !this.lockdown.leavesWaiting(id))
      .map(([, { url }]) => url);
  }

  /** Every stylesheet that the page asked for, imported ones too. */
  get stylesheetUrls(): string[] {
    return [...this.stylesheets.keys(), ...this.adopted.keys()];
  }

  /** A stylesheet or a document as it arrived, decoded by the browser. No new request is made. */
  async textOf(url: string): Promise<string | undefined> {
    const frameId = this.adopted.get(url);
    if (frameId) {
      const resource = await this.session
        .send("Page.getResourceContent", { frameId, url })
        .catch(logged(`the browser did not keep ${url}`));
      return resource?.content;
    }
    const page = [this.documentOf(), ...this.documents.values()].find((each) => each?.url === url);
    const requestId = this.stylesheets.get(url) ?? page?.requestId;
    if (!requestId) return undefined;
    return this.session
      .send("Network.getResponseBody", { requestId })
      .then(
        ({ body, base64Encoded }) =>
          base64Encoded ? Buffer.from(body, "base64").toString() : body,
        logged(`the browser did not keep ${url}`),
      );
  }

  private followRequests(): void {
    const { session } = this;
    session.on("Network.requestWillBeSent", (event) => {
      const { requestId, type = "", frameId = "", request, redirectResponse } = event;
      if (isWorkerScript(event)) return;
      this.pending.set(requestId, { url: request.url, started: performance.now(), type });
      if (type === "Stylesheet" && !redirectResponse) this.stylesheets.set(request.url, requestId);
      if (type !== "Document") return;
      if (frameId === this.frameId) this.route.push(request.url);
      if (frameId === this.frameId && !redirectResponse) {
        this.navigations++;
        const current = this.documentOf();
        if (current?.committed || this.navigations === 1) this.beforeNavigation = current;
      }
      const progress = {
        bytes: 0,
        finished: false,
        committed: false,
        parsed: false,
        loaded: false,
      };
      this.documents.set(frameId, { requestId, url: request.url, headers: {}, ...progress });
    });
    session.on("Network.responseReceived", ({ requestId, type, response }) => {
      if (response.status >= 400) {
        const why = response.headers[GUARD_HEADER] ?? `HTTP ${response.status}`;
        this.asPage(debug, `${response.url} did not load (${why})`);
      }
      if (type === "Stylesheet" && response.status >= 400) this.forgetStylesheet(requestId);
      const headers = Object.entries(response.headers).map(([name, value]) => [
        name.toLowerCase(),
        value,
      ]);
      const { status, mimeType } = response;
      this.update(requestId, { status, mimeType, headers: Object.fromEntries(headers) });
    });
    session.on("Network.dataReceived", ({ requestId, dataLength }) => {
      const page = this.documentOf();
      if (page?.requestId === requestId) page.bytes += dataLength;
    });
    session.on("Network.loadingFinished", ({ requestId }) => {
      this.pending.delete(requestId);
      this.update(requestId, { finished: true });
    });
    session.on("Network.loadingFailed", ({ requestId, errorText }) => {
      const url = this.pending.get(requestId)?.url;
      if (url) this.asPage(debug, `${url} did not load (${errorText})`);
      this.pending.delete(requestId);
      this.forgetStylesheet(requestId);
      this.update(requestId, { finished: true, error: errorText });
      // A refused refresh, a download or a 204 leaves the visitor on the page that they had.
      const page = this.documentOf();
      const abandoned = page?.requestId === requestId && errorText === "net::ERR_ABORTED";
      if (abandoned && !page.committed && this.beforeNavigation) {
        this.documents.set(this.frameId, this.beforeNavigation);
      }
    });
  }

  private followPage(): void {
    const { session } = this;
    const shown = (): DocumentLoad | undefined =>
      [this.documentOf(), this.beforeNavigation].find((page) => page?.committed);
    session.on("Page.frameNavigated", ({ frame }) => {
      if (/^https?:/.test(frame.url)) this.origins.add(new URL(frame.url).origin);
      Object.assign(this.documentOf(frame.id) ?? {}, { committed: true });
    });
    session.on("Page.domContentEventFired", () => Object.assign(shown() ?? {}, { parsed: true }));
    session.on("Page.loadEventFired", () => Object.assign(shown() ?? {}, { loaded: true }));
    // A navigation that starts and is abandoned stops the parser, and neither event follows.
    session.on("Page.frameStoppedLoading", ({ frameId }) => {
      if (frameId === this.frameId) Object.assign(shown() ?? {}, { parsed: true, loaded: true });
    });
    session.on("Page.frameRequestedNavigation", ({ frameId, reason, url }) => {
      if (frameId !== this.frameId) return;
      this.refreshing = reason === "metaTagRefresh";
      if (this.refreshing) this.refreshTarget = url;
    });
    session.on("Fetch.requestPaused", (event) => {
      this.asPage(() => this.admit(event).catch(logged("a request has gone")));
    });
    session.on("Fetch.authRequired", ({ requestId }) => {
      const reply = { requestId, authChallengeResponse: { response: "CancelAuth" as const } };
      session.send("Fetch.continueWithAuth", reply).catch(logged("a request has gone"));
    });
  }

  private async admit(paused: PausedRequest): Promise<void> {
    const { session, lockdown } = this;
    const isForTopFrame = paused.frameId === this.frameId;
    if (lockdown.isOn && (await answerInspector(session, paused, (url) => this.textOf(url))))
      return;
    const route = await this.router(paused, isForTopFrame);
    if (lockdown.isOn) return lockdown.answer(paused, isForTopFrame, route);
    if (!route) return refuse(session, paused, "BlockedByClient");
    const top = paused.resourceType === "Document" && isForTopFrame;
    // The reason for a navigation comes by another route than its request, and may trail it.
    if (top && this.origins.size > 0) await sleep(50);
    const staysOnPage = top && (this.locked || (this.refreshing && !this.followsRefresh));
    if (staysOnPage) return refuse(session, paused);
    lockdown.notice(paused);
    if (top && paused.redirectedRequestId && headerOf(paused, "cookie"))
      this.hasRedirectCookie = true;
    if (!(await sendByRoute(session, lockdown.proxyUrl, paused, route)))
      await refuse(session, paused, "Failed");
  }

  private update(requestId: string, change: Partial<DocumentLoad>): void {
    for (const load of [...this.documents.values(), this.beforeNavigation]) {
      if (load?.requestId === requestId) Object.assign(load, change);
    }
  }

  private forgetStylesheet(requestId: string): void {
    for (const [url, id] of this.stylesheets) if (id === requestId) this.stylesheets.delete(url);
  }
}
