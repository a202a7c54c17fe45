// Runs in the page's own world. A debounce or an animation that is woken early asks the clock how
// long it has slept, so every clock that a page can read has to move with its timers.
import { spy } from "./spy.page.ts";

const { apply, construct } = Reflect;
const realNow = performance.now.bind(performance);
let ahead = 0;

/** As the page's `performance.now()` gives it. */
export function pageTime(): number {
  return realNow() + ahead;
}

/** Never backwards. */
export function moveClockTo(time: number): void {
  const gap = time - pageTime();
  // Whole milliseconds, as `Date.now()` has no others.
  if (gap > 0) ahead += (gap | 0) + 1;
}

/** The clocks tell the true time until `moveClockTo` is called. */
export function watchClocks(): void {
  const later = (_: unknown, proceed: () => unknown): number => (proceed() as number) + ahead;
  spy(Performance.prototype, "now", later);
  spy(Date, "now", later);

  // Frameworks compare an event's time with `performance.now()`, and drop one that seems old.
  const timeStamp = Object.getOwnPropertyDescriptor(Event.prototype, "timeStamp") ?? {};
  spy(timeStamp, "get", later);
  Object.defineProperty(Event.prototype, "timeStamp", timeStamp);

  spy(window, "requestAnimationFrame", (args, proceed) => {
    const callback = args[0];
    if (typeof callback === "function")
      args[0] = (time: number): unknown => apply(callback, undefined, [time + ahead]);
    return proceed();
  });

  const { now } = Date;
  window.Date = new Proxy(Date, {
    construct: (target, args, subclass) =>
      construct(target, args.length > 0 ? args : [now()], subclass),
  });
  Date.prototype.constructor = Date;
}
