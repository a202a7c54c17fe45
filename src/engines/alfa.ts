import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { pageScript } from "../browser/chrome/page-script.ts";
import { bundlePath } from "../model/package.ts";
import type { AlfaReply, AlfaRequest } from "./alfa.worker.ts";
import { type Engine, versionOf } from "./engine.ts";
import type { EngineOutput } from "./output.ts";

const script = pageScript<typeof import("./alfa.page.ts")>("alfa");

/** Alfa never lets go of some megabytes of each page, so a thread that has grown this far is replaced. */
const MAX_HEAP_MEGABYTES = 300;

/** Alfa is synchronous and can be very slow, so it runs in threads that can be killed. */
export function alfa(maxHeapMegabytes: number = MAX_HEAP_MEGABYTES): Engine {
  const idle: Worker[] = [];
  /** A page's frames take turns, so that one page holds one thread. */
  const turns = new WeakMap<AbortSignal, Promise<unknown>>();
  /** A thread that outlived the scan would keep the process from ending. */
  const closing = new AbortController();

  async function work(request: AlfaRequest, givenUp: AbortSignal): Promise<EngineOutput> {
    const signal = AbortSignal.any([givenUp, closing.signal]);
    signal.throwIfAborted();
    const worker = idle.pop() ?? startWorker();
    try {
      worker.postMessage(request);
      const [{ output, heapMegabytes }] = (await once(worker, "message", { signal })) as [
        AlfaReply,
      ];
      if (heapMegabytes < maxHeapMegabytes) idle.push(worker);
      else await worker.terminate();
      return output;
    } catch (error) {
      await worker.terminate();
      throw error;
    }
  }

  return {
    version: versionOf("@siteimprove/alfa-rules"),
    async audit(frame, pass, signal) {
      const request = { snapshot: await frame.call(script, "read"), pass };
      const later = Promise.allSettled([turns.get(signal)]).then(() => work(request, signal));
      turns.set(signal, later);
      return { later };
    },
    async close() {
      closing.abort();
      await Promise.all(idle.splice(0).map((worker) => worker.terminate()));
    },
  };
}

function startWorker(): Worker {
  return new Worker(bundlePath("alfa.worker.js"), {
    execArgv: [],
    env: {},
    resourceLimits: { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 64, stackSizeMb: 16 },
  });
}
