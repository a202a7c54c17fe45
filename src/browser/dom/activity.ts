export const ACTIVITY_EVENTS = {
  timers: "a11y-quorum:timers",
  scroll: "a11y-quorum:scroll",
  colourScheme: "a11y-quorum:colour-scheme",
  lastingSenders: "a11y-quorum:lasting-senders",
} as const;

/** Whether the page's scripts have used this, as `activity.page.ts` saw it. */
export function pageUses(topic: keyof typeof ACTIVITY_EVENTS): boolean {
  return !dispatchEvent(new Event(ACTIVITY_EVENTS[topic], { cancelable: true }));
}
