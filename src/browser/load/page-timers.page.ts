// Runs in the page's own world, so it relies on no built-in that the page could have replaced since.
import { DEPARTURE_EVENT, TIMERS_EVENT } from "../dom/activity-events.page.ts";
import { moveClockTo, pageTime } from "./page-clock.page.ts";
import { spy } from "./spy.page.ts";

/** A timer that is further off is not part of loading. */
const LONGEST_DELAY_MS = 3000;
/** A timer set by a timer set by a timer is polling. */
const LONGEST_CHAIN = 2;
/** A timer this long is no response to an input, even if each input starts it afresh. */
const IDLE_MS = 60_000;
const LOADING = /load|readystatechange|pageshow|message/i;

interface Timer {
  run(): unknown;
  delay: number;
  /** By the page's clock. */
  due: number;
  /** How many timers led to this one. */
  depth: number;
  repeats: boolean;
  /** The page would have set it for a visitor who only reads. */
  isUnprompted: boolean;
}

const { apply } = Reflect;
const { eval: evaluate } = window;
const cancel = clearTimeout.bind(window);
const timers: Record<number, Timer> = Object.create(null);
/** The unprompted timers that we have cancelled, and the page has not. */
const held: Record<number, Timer> = Object.create(null);
let chain = 0;
let running: Timer | undefined;
let isOperated = false;
/** Where an unprompted timer has tried to go. */
let destination: string | undefined;

export function awaitsTimer(): boolean {
  for (const id in timers) {
    const { repeats, depth = 0, delay = 0 } = timers[id] ?? {};
    if (!repeats && depth <= LONGEST_CHAIN && delay <= LONGEST_DELAY_MS) return true;
  }
  return false;
}

/** Notes the page's timers, so that a scan can wait for them, or run them early and need not wait. */
export function watchTimers(): void {
  for (const name of ["setTimeout", "setInterval"] as const) {
    spy(window, name, (args, proceed) => {
      const [code] = args;
      const callback = typeof code === "string" ? () => evaluate(code) : code;
      if (typeof callback !== "function") return proceed();
      const [depth, repeats] = [chain + 1, name === "setInterval"];
      const delay = +(args[1] as number) || 0;
      const isAtRest = !isOperated && LOADING.test(window.event?.type ?? "load");
      const isUnprompted = delay >= IDLE_MS || (running?.isUnprompted ?? isAtRest);
      const values: unknown[] = [];
      for (let index = 2; index < args.length; index++) values[index - 2] = args[index];
      const run = (): unknown => {
        if (repeats) timer.due = pageTime() + delay;
        else delete timers[id];
        chain = repeats ? 0 : depth;
        running = timer;
        try {
          return apply(callback, window, values);
        } finally {
          chain = 0;
          running = undefined;
        }
      };
      args[0] = run;
      const id = proceed() as number;
      const timer = { run, delay, due: pageTime() + delay, depth, repeats, isUnprompted };
      timers[id] = timer;
      return id;
    });
  }
  for (const name of ["clearTimeout", "clearInterval"] as const) {
    spy(window, name, (args, proceed) => {
      delete timers[args[0] as number];
      delete held[args[0] as number];
      return proceed();
    });
  }
  globalThis.navigation?.addEventListener("navigate", (event) => {
    const leaves = !event.destination.sameDocument && event.downloadRequest === null;
    if (leaves && running?.isUnprompted) destination ??= event.destination.url;
  });
  addEventListener(TIMERS_EVENT, (event) => {
    isOperated = true;
    const [kind, ms] = (event as CustomEvent<string>).detail.split(" ");
    if (kind === "cancel") cancelAll();
    else if (kind === "resume") for (const id in held) timers[id] = held[id] as Timer;
    else if (kind === "report")
      dispatchEvent(new CustomEvent(DEPARTURE_EVENT, { detail: destination }));
    else if (kind === "advance") moveClockTo(pageTime() + Number(ms));
    else if (runEarly(kind === "all", Number(ms))) event.preventDefault();
  });
}

function cancelAll(): void {
  for (const id in timers) {
    if (timers[id]?.isUnprompted) held[id] = timers[id];
    cancel(+id);
    delete timers[id];
  }
}

function runEarly(withIntervals: boolean, longestMs: number): boolean {
  const due: [number, Timer][] = [];
  for (const id in timers) {
    const timer = timers[id];
    if (timer && timer.delay <= longestMs && (withIntervals || !timer.repeats))
      due.push([+id, timer]);
  }
  for (const [id, timer] of due.sort(([, a], [, b]) => a.due - b.due)) {
    if (!timers[id]) continue;
    if (!timer.repeats) cancel(id);
    moveClockTo(timer.due);
    try {
      timer.run();
    } catch (error) {
      reportError(error);
    }
  }
  return due.length > 0;
}
