import { randomUUID } from "node:crypto";
import type { Browser, CDPSession, Page } from "playwright-core";
import { debug, logged } from "../../model/debug-log.ts";
import { readBundle } from "../../model/package.ts";
import type { Mode } from "../../model/scan-result.ts";
import { type ColourMode, VIEWPORT_SIZES, type Viewport } from "../../model/vocabulary.ts";
import { startRelay } from "../../net/relay.ts";
import { Deadline, TimeoutError } from "../deadline.ts";
import { Lockdown, type LockdownParts } from "./lockdown.ts";
import type { PageScript } from "./page-script.ts";
import { Traffic } from "./traffic.ts";

/** How long a healthy tab may take over housekeeping, on a machine under full load. */
export const HOUSEKEEPING_MS = 10_000;

const FIRST_WORLD = "quorum";

export class TabGoneError extends Error {
  override name = "TabGoneError";
}

/** A tab in a browser profile of its own. */
export class Tab {
  readonly traffic: Traffic;
  readonly lockdown: Lockdown;
  viewport: Viewport = "desktop";
  colourMode: ColourMode = "light";
  /** For what Playwright does well: cookies, and the steps of a journey. */
  readonly page: Page;
  /** The isolated world of our scripts. */
  world = FIRST_WORLD;
  /** Text that no screenshot may show, in lower case. */
  hiddenTexts: (origin: string) => string[] = () => [];
  /** It belongs to a program that called us, and so must stay as it is. */
  isBorrowed = false;
  private readonly session: CDPSession;
  private readonly userAgents: Record<Viewport, string>;
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly kept = new Map<PageScript<unknown>, Promise<unknown>>();
  private gone: TabGoneError | undefined;
  private reusable = true;

  static async open(
    browser: Browser,
    proxyUrl: string,
    userAgents: Record<Viewport, string>,
    viewport: Viewport,
  ): Promise<Tab> {
    const relay = await startRelay(proxyUrl);
    const context = await browser
      .newContext({
        viewport: null,
        colorScheme: null,
        userAgent: userAgents.desktop,
        acceptDownloads: false,
        serviceWorkers: "block",
        proxy: { server: relay.url, bypass: "<-loopback>" },
      })
      .catch(async (error: unknown) => {
        await relay.close();
        throw error;
      });
    context.once("close", () => void relay.close());
    const page = await context.newPage();
    const session = await context.newCDPSession(page);
    const { frameTree } = await session.send("Page.getFrameTree");
    const tab = new Tab(page, session, frameTree.frame.id, { relay, proxyUrl }, userAgents);
    tab.watchPage();
    const source = `(() => {${readBundle("activity.page.js")}})()`;
    await Promise.all([
      tab.send("Page.enable"),
      tab.send("Page.addScriptToEvaluateOnNewDocument", { source }),
      tab.traffic.start(),
      tab.setViewport(viewport),
      tab.setColourMode("light"),
    ]);
    return tab;
  }

  /** A tab for a page that another program has opened. Call `release` when done. */
  static async borrow(page: Page): Promise<Tab> {
    const session = await page.context().newCDPSession(page);
    await session.send("Page.enable");
    const { frameTree } = await session.send("Page.getFrameTree");
    const userAgents = { desktop: "", mobile: "" };
    const tab = new Tab(page, session, frameTree.frame.id, { proxyUrl: "" }, userAgents);
    tab.isBorrowed = true;
    tab.useNewWorld();
    await tab.traffic.adopt();
    return tab;
  }

  private constructor(
    page: Page,
    session: CDPSession,
    frameId: string,
    network: Pick<LockdownParts, "relay" | "proxyUrl">,
    userAgents: Record<Viewport, string>,
  ) {
    this.page = page;
    this.session = session;
    this.userAgents = userAgents;
    this.lockdown = new Lockdown({ ...network, session });
    this.traffic = new Traffic(session, frameId, this.lockdown);
  }

  private watchPage(): void {
    const { page, lockdown } = this;
    page.on("crash", () => this.lose("The browser tab crashed."));
    page.on("close", () => this.lose("The browser closed unexpectedly."));
    // Playwright dismisses alert, confirm and prompt by itself, and lets beforeunload pass.
    page.context().on("page", (popup) => {
      this.reusable = false;
      if (lockdown.isOn) lockdown.stopped.push({ kind: "pop-up" });
      popup.close().catch(logged("a pop-up could not be closed"));
    });
  }

  get mode(): Mode {
    return { viewport: this.viewport, colourMode: this.colourMode };
  }

  get alive(): boolean {
    return !this.gone;
  }

  assertAlive(): void {
    if (this.gone) throw this.gone;
  }

  /** A DevTools command that fails, rather than hangs, when the tab crashes. */
  readonly send: CDPSession["send"] = (method, params) =>
    new Promise((resolve, reject) => {
      if (this.gone) return reject(this.gone);
      this.waiting.add(reject);
      this.session
        .send(method, params)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });

  get events(): Pick<CDPSession, "on" | "off"> {
    return this.session;
  }

  /** Defines a script in all present and later documents. Sending one costs more than running it. */
  async keep(script: PageScript<unknown>): Promise<void> {
    if (!this.kept.has(script) && this.world === FIRST_WORLD) {
      const options = { source: script.definition(), worldName: this.world, runImmediately: true };
      this.kept.set(script, this.send("Page.addScriptToEvaluateOnNewDocument", options));
    }
    await this.kept.get(script);
  }

  /** For a document that is audited more than once: the engines and our patches expect a fresh start. */
  useNewWorld(): void {
    this.world = `${FIRST_WORLD}-${randomUUID()}`;
    this.reusable = false;
  }

  release(): Promise<void> {
    return this.session.detach().catch(logged("the page had closed"));
  }

  /** Runs work that uses the page. Past the deadline, whatever script is running is stopped. */
  async within<T>(deadline: Deadline, work: () => Promise<T>): Promise<T> {
    if (deadline.expired) throw new TimeoutError("No time was left for it.");
    try {
      return await deadline.race(work());
    } catch (error) {
      if (error instanceof TimeoutError) await this.stopScript();
      throw error;
    }
  }

  /** Once for a tab: switching touch off would leave it with `(hover: none)`, as on a phone. */
  private async setViewport(viewport: Viewport): Promise<void> {
    this.viewport = viewport;
    await Promise.all([
      this.resize(VIEWPORT_SIZES[viewport], viewport === "mobile"),
      viewport === "mobile" && this.send("Emulation.setTouchEmulationEnabled", { enabled: true }),
      this.send("Emulation.setUserAgentOverride", { userAgent: this.userAgents[viewport] }),
    ]);
  }

  /** Does some work in a window of another size, as zooming in on a desktop would give. */
  async atSize<T>(size: { width: number; height: number }, work: () => Promise<T>): Promise<T> {
    const own = this.isBorrowed && this.page.viewportSize();
    await (own ? this.page.setViewportSize(size) : this.resize(size, false));
    try {
      return await work();
    } finally {
      await (own ? this.page.setViewportSize(own) : this.restoreSize());
    }
  }

  async restoreSize(): Promise<unknown> {
    if (this.isBorrowed) return undefined;
    return this.resize(VIEWPORT_SIZES[this.viewport], this.viewport === "mobile");
  }

  async setColourMode(mode: ColourMode): Promise<void> {
    if (this.isBorrowed) return;
    this.colourMode = mode;
    const features = [{ name: "prefers-color-scheme", value: mode }];
    await this.send("Emulation.setEmulatedMedia", { features });
  }

  /** False once it has had a pop-up or a stuck script, either of which may have left traces. */
  get isReusable(): boolean {
    return !this.gone && this.reusable && !this.lockdown.hasUnsentData;
  }

  async leavePage(): Promise<void> {
    await this.page.goto("about:blank", { waitUntil: "commit" });
  }

  /** Marks a tab that may be stuck, so that no time is spent on wiping it. */
  retire(): void {
    this.reusable = false;
  }

  async close(): Promise<void> {
    this.lose("The browser tab was closed.");
    await new Deadline(HOUSEKEEPING_MS)
      .race(this.page.context().close())
      .catch(logged("the tab could not be closed"));
  }

  private async stopScript(): Promise<void> {
    this.reusable = false;
    debug("stopping the running script, since time is up");
    const stopped = this.send("Runtime.terminateExecution");
    await new Deadline(2000).race(stopped).catch(logged("the script could not be stopped"));
  }

  private resize(size: { width: number; height: number }, mobile: boolean): Promise<unknown> {
    const metrics = { ...size, deviceScaleFactor: 1, mobile };
    return this.send("Emulation.setDeviceMetricsOverride", metrics);
  }

  private lose(reason: string): void {
    this.gone ??= new TabGoneError(reason);
    for (const reject of this.waiting) reject(this.gone);
  }
}
