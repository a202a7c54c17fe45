import type { Browser } from "playwright-core";
import { debug, logged } from "../../model/debug-log.ts";
import type { Viewport } from "../../model/vocabulary.ts";
import { USER_AGENT_TOKEN } from "../../net/user-agent.ts";
import { Deadline, TimeoutError } from "../deadline.ts";
import { findChrome } from "./find-chrome.ts";
import { Frame } from "./frame.ts";
import { launchChrome } from "./launch.ts";
import { pageScript } from "./page-script.ts";
import { Tab } from "./tab.ts";
import { wipeTab } from "./wipe-tab.ts";

const imageScript = pageScript<typeof import("./shown-image.page.ts")>("shown-image");

/** A browser that takes longer than this to open a tab has stopped answering. */
const FROZEN_MS = 30_000;

/** Readies a tab, and then does the work that it was lent for. */
type Around = <T>(tab: Tab, work: () => Promise<T>) => Promise<T>;

/** One browser, started again if it dies or freezes, and its tabs, which are reused. */
export class TabPool {
  /** The browser's name and version, once it has started. */
  description = "";
  private readonly executable: string;
  private readonly proxyUrl: string;
  private readonly around: Around;
  private browser: Promise<Browser> | undefined;
  private readonly idle: Record<Viewport, Tab[]> = { desktop: [], mobile: [] };
  private readonly frozen: Promise<void>[] = [];
  private closed = false;

  constructor(proxyUrl: string, browserSetting?: string, around: Around = (_, work) => work()) {
    this.around = around;
    this.executable = findChrome(browserSetting);
    this.proxyUrl = proxyUrl;
  }

  /** Lends a tab that holds no trace of an earlier page. */
  async use<T>(work: (tab: Tab) => Promise<T>, viewport: Viewport = "desktop"): Promise<T> {
    const tab = await this.take(viewport);
    tab.lockdown.showsImage = async (frameId, ...image) =>
      (await Frame.attach(tab, frameId)).call(imageScript, "showsImage", ...image);
    try {
      return await this.around(tab, () => work(tab));
    } finally {
      // A page that did not finish loading can still send something as it closes.
      tab.lockdown.start();
      if (await wipeTab(tab)) this.idle[viewport].push(tab);
      else await tab.close();
    }
  }

  start(): Promise<Browser> {
    if (this.closed) return Promise.reject(new Error("The browser has been closed."));
    if (this.browser) return this.browser;
    const launch = launchChrome(this.executable, this.proxyUrl);
    const forget = (): void => this.forget(launch);
    launch.then((browser) => {
      this.description = `Chrome ${browser.version()}`;
      debug(`started ${this.description} from ${this.executable}`);
      browser.once("disconnected", forget);
    }, forget);
    this.browser = launch;
    return launch;
  }

  async close(): Promise<void> {
    this.closed = true;
    const browser = await this.browser?.catch(logged("the browser did not start"));
    await Promise.all([browser?.close(), ...this.frozen]);
  }

  private async take(viewport: Viewport): Promise<Tab> {
    const idle = this.idle[viewport];
    for (let tab = idle.pop(); tab; tab = idle.pop()) {
      if (tab.alive) return tab;
      await tab.close();
    }
    const launch = this.start();
    const browser = await launch;
    try {
      return await new Deadline(FROZEN_MS).race(
        Tab.open(browser, this.proxyUrl, userAgentsOf(browser), viewport),
      );
    } catch (error) {
      if (error instanceof TimeoutError) {
        this.forget(launch);
        // Playwright kills a browser that does not answer this either.
        this.frozen.push(browser.close().catch(logged("the frozen browser did not close")));
      }
      throw error;
    }
  }

  private forget(launch: Promise<Browser>): void {
    if (this.browser === launch) this.browser = undefined;
  }
}

function userAgentsOf(browser: Browser): Record<Viewport, string> {
  const chrome = `Chrome/${browser.version().split(".")[0]}.0.0.0`;
  return {
    desktop: `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) ${chrome} Safari/537.36 ${USER_AGENT_TOKEN}`,
    mobile: `Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) ${chrome} Mobile Safari/537.36 ${USER_AGENT_TOKEN}`,
  };
}
