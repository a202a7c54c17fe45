export const ACTIVITY_EVENTS = {
  timers: "a11y-quorum:timers",
  scroll: "a11y-quorum:scroll",
  colourScheme: "a11y-quorum:colour-scheme",
  colourSchemeChanges: "a11y-quorum:colour-scheme-changes",
  lastingSenders: "a11y-quorum:lasting-senders",
} as const;

export const TIMERS_EVENT = "a11y-quorum:run-timers";
export const DEPARTURE_EVENT = "a11y-quorum:timed-departure";
export const INTERNALS_EVENT = "a11y-quorum:internals";

/** Whether the page's scripts have used this, as `activity.page.ts` saw it. */
export function pageUses(topic: keyof typeof ACTIVITY_EVENTS): boolean {
  return !dispatchEvent(new Event(ACTIVITY_EVENTS[topic], { cancelable: true }));
}

/** Whether a custom element has set this ARIA attribute on its `ElementInternals`. */
export function setsInternally(element: Element, attribute: string): boolean {
  const options = { detail: attribute, cancelable: true, composed: true };
  return !element.dispatchEvent(new CustomEvent(INTERNALS_EVENT, options));
}

/** Runs the page's pending timers of up to this delay now, and says whether there were any. */
export function runTimers(kind: "timeouts" | "all", longestMs: number): boolean {
  return !dispatchEvent(
    new CustomEvent(TIMERS_EVENT, { detail: `${kind} ${longestMs}`, cancelable: true }),
  );
}

/** Moves the page's clocks on, and runs no timer. */
export function advanceClock(ms: number): void {
  dispatchEvent(new CustomEvent(TIMERS_EVENT, { detail: `advance ${ms}` }));
}

/** Cancels the page's pending timers, so that nothing more changes by itself. */
export function cancelTimers(): void {
  dispatchEvent(new CustomEvent(TIMERS_EVENT, { detail: "cancel" }));
}

/** Lets `runTimers` run the cancelled timers that no input had set. They do not run by themselves. */
export function resumeTimers(): void {
  dispatchEvent(new CustomEvent(TIMERS_EVENT, { detail: "resume" }));
}

/** The address that such a timer has tried to load, at any time since the page loaded. */
export function timedDestination(): string | undefined {
  let url: unknown;
  const note = (event: Event): void => {
    url = (event as CustomEvent).detail;
  };
  addEventListener(DEPARTURE_EVENT, note);
  dispatchEvent(new CustomEvent(TIMERS_EVENT, { detail: "report" }));
  removeEventListener(DEPARTURE_EVENT, note);
  return typeof url === "string" ? url : undefined;
}
