import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { bundlePath } from "../model/package.ts";
import type { AlfaReply, AlfaRequest } from "./alfa.worker.ts";
import type { EngineOutput } from "./output.page.ts";

/** Alfa never lets go of some megabytes of each page, so a thread that has grown this far is replaced. */
const MAX_HEAP_MEGABYTES = 300;
/** A new thread is slow for its first seconds, so a busy one is worth waiting for this long. */
const MAX_WAIT_MS = 4000;
const POLL_MS = 25;

/** Alfa is synchronous and can be very slow, so it runs in threads that can be killed. */
export class AlfaThreads {
  private readonly maxHeapMegabytes: number;
  private readonly idle: Worker[] = [];
  private busy = 0;
  /** A thread that outlived the scan would keep the process from ending. */
  private readonly closing = new AbortController();

  constructor(maxHeapMegabytes: number = MAX_HEAP_MEGABYTES) {
    this.maxHeapMegabytes = maxHeapMegabytes;
  }

  async audit(request: AlfaRequest, givenUp: AbortSignal): Promise<EngineOutput> {
    const signal = AbortSignal.any([givenUp, this.closing.signal]);
    const until = performance.now() + MAX_WAIT_MS;
    while (this.idle.length === 0 && this.busy > 0 && performance.now() < until) {
      await sleep(POLL_MS, undefined, { signal });
    }
    signal.throwIfAborted();
    const worker = this.idle.pop() ?? startWorker();
    this.busy++;
    try {
      worker.postMessage(request);
      const [reply] = (await once(worker, "message", { signal })) as [AlfaReply];
      if (reply.heapMegabytes < this.maxHeapMegabytes) this.idle.push(worker);
      else await worker.terminate();
      return reply.output;
    } catch (error) {
      await worker.terminate();
      throw error;
    } finally {
      this.busy--;
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.idle.splice(0).map((worker) => worker.terminate()));
  }
}

function startWorker(): Worker {
  return new Worker(bundlePath("alfa.worker.js"), {
    execArgv: [],
    env: {},
    resourceLimits: { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 64, stackSizeMb: 16 },
  });
}
