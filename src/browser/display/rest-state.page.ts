import { pageUses } from "../dom/activity-events.page.ts";
import { adopt } from "../dom/adopted-sheets.page.ts";
import { rememberScrolling } from "../dom/scroll-positions.page.ts";
import { shared } from "../dom/shared.page.ts";
import { allRoots } from "../dom/traversal.page.ts";

/** An animation that ends later than this is not an entrance. */
const ENTRANCE_MS = 10_000;

const paused = shared("paused-animations", () => new Set<Animation>());
let restoreScrolling: (() => void) | undefined;

/** Shows fade-ins and transitions as they end, and holds endless animations at their start. */
export function freezeAnimations(): void {
  for (const animation of [...allRoots()].flatMap((root) => root.getAnimations())) {
    const end = animation.effect?.getComputedTiming().endTime;
    if (animation.playState !== "running" || animation.playbackRate === 0) continue;
    // A scroll-driven animation measures its end in per cent, not in milliseconds.
    if (typeof end !== "number" || end <= ENTRANCE_MS) {
      animation.finish();
    } else {
      paused.add(animation);
      animation.pause();
      animation.currentTime = 0;
    }
  }
}

/** Chrome does not list these among the page's animations, so they can be neither ended nor awaited. */
export function dropUnlistedTransitions(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`@layer {
    ::details-content { transition: none !important }
    ::picker(select) { transition: none !important }
  }`);
  adopt(sheet, [...allRoots()]);
}

let resting: { x: number; y: number; focus: Element | null } | undefined;

/** Some engines and checks move the focus or scroll. The next must find the page as it was. */
export function returnToRest(): void {
  resting ??= { x: scrollX, y: scrollY, focus: document.activeElement };
  const { x, y, focus } = resting;
  if (document.activeElement !== focus) {
    (document.activeElement as HTMLElement | null)?.blur?.();
    (focus as HTMLElement | null)?.focus?.({ preventScroll: true });
  }
  if (scrollX !== x || scrollY !== y) scrollTo({ left: x, top: y, behavior: "instant" });
  freezeAnimations();
}

export interface BorrowedPage {
  isDark: boolean;
  isOffline: boolean;
  width: number;
  title: string;
}

/** Notes how a borrowed page is, and describes it. */
export function borrow(): BorrowedPage {
  restoreScrolling = rememberScrolling();
  returnToRest();
  return {
    isDark: matchMedia("(prefers-color-scheme: dark)").matches,
    isOffline: !navigator.onLine,
    width: innerWidth,
    title: document.title,
  };
}

export function giveBack(): void {
  returnToRest();
  restoreScrolling?.();
  for (const animation of paused) animation.play();
  paused.clear();
}

export function forgetRestState(): void {
  resting = undefined;
}

/**
 * Session storage and the window's name belong to the tab, so clearing the origin does not reach
 * them. False if the window has been named, which Chrome remembers even when it is unnamed again.
 */
export function forgetSession(): boolean {
  sessionStorage.clear();
  return window.name === "";
}

/** Whether the page has shared workers, service workers or deferred requests, which outlive it. */
export function hasLastingSenders(): boolean {
  return pageUses("lastingSenders");
}
