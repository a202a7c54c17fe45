export const ACTIVITY_EVENTS = {
  timers: "a11y-quorum:timers",
  scroll: "a11y-quorum:scroll",
  colourScheme: "a11y-quorum:colour-scheme",
} as const;

/** Whether the page's scripts await a timer, listen to scrolling, or ask for the colour scheme. */
export function pageUses(topic: keyof typeof ACTIVITY_EVENTS): boolean {
  return !dispatchEvent(new Event(ACTIVITY_EVENTS[topic], { cancelable: true }));
}
