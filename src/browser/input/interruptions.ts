import type { Frame } from "../chrome/frame.ts";

/** What a page has done that its DOM does not show. */
export interface Interruptions {
  /** Calls of `alert`, `confirm` or `prompt`. */
  alerts: number;
  /** Attempts to go to another page, or to open a window. */
  departures: number;
}

/** Does some work, and keeps the counts that it is given up to date meanwhile. */
export async function countingInterruptions<T>(
  top: Frame,
  work: (counts: Readonly<Interruptions>) => Promise<T>,
): Promise<T> {
  const { events, traffic } = top.tab;
  const counts = { alerts: 0, departures: 0 };
  const onAlert = (): number => counts.alerts++;
  const onWindow = (): number => counts.departures++;
  // The page tells of a navigation at once, while its request may come after we have looked.
  const onNavigation = ({
    frameId,
    url,
    reason,
  }: Record<"frameId" | "url" | "reason", string>): void => {
    // A refresh comes at its own time, whatever we do.
    if (reason.endsWith("Refresh")) return;
    const [address, fragment] = url.split("#");
    const isJump = fragment !== undefined && address === traffic.documentOf()?.url.split("#")[0];
    if (frameId === top.id && !isJump && /^https?:/.test(url)) counts.departures++;
  };
  events.on("Page.javascriptDialogOpening", onAlert);
  events.on("Page.windowOpen", onWindow);
  events.on("Page.frameRequestedNavigation", onNavigation);
  try {
    return await work(counts);
  } finally {
    events.off("Page.javascriptDialogOpening", onAlert);
    events.off("Page.windowOpen", onWindow);
    events.off("Page.frameRequestedNavigation", onNavigation);
  }
}
