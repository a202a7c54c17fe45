import { availableParallelism } from "node:os";
import { type Browser, chromium } from "playwright-core";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { type EngineId, VIEWPORT_SIZES } from "../../src/model/vocabulary.ts";
import { BareScanner } from "./bare-engines.ts";

export interface Workload {
  url: string;
  dark: boolean;
}

const WINDOW = { viewport: VIEWPORT_SIZES.desktop };

/** The bare engines in warm tabs, on all cores: no waiting, merging or reports. In seconds. */
export function floor(pages: Workload[], engines: EngineId[]): Promise<number> {
  return timed(async () => {
    const browser = await launch();
    const queue = [...pages];
    await onAllCores(async (scanner) => {
      const tab = await browser.newPage(WINDOW);
      for (let next = queue.shift(); next; next = queue.shift()) {
        await scanner.audit(tab, next.url, engines, next.dark);
      }
    });
    await browser.close();
  });
}

/** A browser launch and a page load for each engine and URL, also on all cores. In seconds. */
export function usualWay(pages: Workload[], engines: EngineId[]): Promise<number> {
  const queue = pages.flatMap((page) => engines.map((engine) => ({ ...page, engine })));
  return timed(() =>
    onAllCores(async (scanner) => {
      for (let next = queue.shift(); next; next = queue.shift()) {
        const browser = await launch();
        await scanner.audit(await browser.newPage(WINDOW), next.url, [next.engine], next.dark);
        await browser.close();
      }
    }),
  );
}

function launch(): Promise<Browser> {
  // The pages ask for outside fonts and scripts. No name resolves, so nothing leaves loopback.
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-gpu"];
  return chromium.launch({ executablePath: findChrome(), args });
}

async function onAllCores(work: (scanner: BareScanner) => Promise<void>): Promise<void> {
  const scanners = Array.from({ length: availableParallelism() }, () => new BareScanner());
  await Promise.all(scanners.map((scanner) => work(scanner).finally(() => scanner.close())));
}

async function timed(work: () => Promise<void>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}
