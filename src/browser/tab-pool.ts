import type { Browser } from "playwright-core";
import { USER_AGENT_TOKEN } from "../net/user-agent.ts";
import { findChrome } from "./chrome.ts";
import { launchChrome } from "./launch.ts";
import { Tab } from "./tab.ts";

/** One browser, started again if it dies, and its warm tabs. */
export class TabPool {
  /** The browser's name and version, once it has started. */
  description = "";
  private readonly executable: string;
  private readonly proxyUrl: string;
  private browser: Promise<Browser> | undefined;
  private readonly idle: Tab[] = [];
  private closed = false;

  constructor(proxyUrl: string, browserSetting?: string) {
    this.executable = findChrome(browserSetting);
    this.proxyUrl = proxyUrl;
  }

  /** Lends a tab that holds no trace of an earlier page. */
  async use<T>(work: (tab: Tab) => Promise<T>): Promise<T> {
    const tab = await this.take();
    try {
      return await work(tab);
    } finally {
      if (await tab.wipe()) this.idle.push(tab);
      else await tab.close();
    }
  }

  start(): Promise<Browser> {
    if (this.closed) return Promise.reject(new Error("The browser has been closed."));
    this.browser ??= launchChrome(this.executable, this.proxyUrl).then((browser) => {
      this.description = `Chrome ${browser.version()}`;
      return browser.once("disconnected", () => {
        this.browser = undefined;
      });
    });
    return this.browser;
  }

  async close(): Promise<void> {
    this.closed = true;
    const browser = await this.browser?.catch(() => undefined);
    await browser?.close();
  }

  private async take(): Promise<Tab> {
    for (let tab = this.idle.pop(); tab; tab = this.idle.pop()) {
      if (tab.alive) return tab;
      await tab.close();
    }
    const browser = await this.start();
    const chrome = `Chrome/${browser.version().split(".")[0]}.0.0.0`;
    return Tab.open(browser, {
      desktop: `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) ${chrome} Safari/537.36 ${USER_AGENT_TOKEN}`,
      mobile: `Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) ${chrome} Mobile Safari/537.36 ${USER_AGENT_TOKEN}`,
    });
  }
}
