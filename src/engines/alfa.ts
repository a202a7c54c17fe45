import { pageScript } from "../browser/chrome/page-script.ts";
import { TimeoutError } from "../browser/deadline.ts";
import { AlfaThreads } from "./alfa-threads.ts";
import { type Engine, versionOf } from "./engine.ts";

const script = pageScript<typeof import("./alfa.page.ts")>("alfa");

/** More than this fills a thread's memory. */
const MAX_ELEMENTS = 40_000;
/** Alfa's rules on target size compare each target with every other. */
const MAX_TARGETS = 1000;
const TARGET_RULES = ["sia-r111", "sia-r113"];

export function alfa(maxHeapMegabytes?: number): Engine {
  const threads = new AlfaThreads(maxHeapMegabytes);
  /** A page's frames take turns, so that one page holds one thread. */
  const turns = new WeakMap<AbortSignal, Promise<unknown>>();

  return {
    version: versionOf("@siteimprove/alfa-rules"),
    async audit(frame, pass, signal) {
      const { elements, targets } = await frame.call(script, "size");
      if (elements > MAX_ELEMENTS) throw new TimeoutError(tooMany(MAX_ELEMENTS, "elements"));
      const tooSlow = targets > MAX_TARGETS ? TARGET_RULES : [];
      const request = { snapshot: await frame.call(script, "read"), pass, tooSlow };
      const later = Promise.allSettled([turns.get(signal)]).then(async () => ({
        ...(await threads.audit(request, signal)),
        ...(tooSlow.length > 0 && { reason: tooMany(MAX_TARGETS, "links and controls") }),
      }));
      turns.set(signal, later);
      return { later };
    },
    close: () => threads.close(),
  };
}

function tooMany(limit: number, things: string): string {
  return `Not started, since the page has over ${limit.toLocaleString("en")} ${things}.`;
}
