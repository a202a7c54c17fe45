import {
  cancelTimers,
  resumeTimers,
  runTimers,
  timedDestination,
} from "../../browser/dom/activity-events.page.ts";
import { openDialogs } from "../../browser/dom/dialogs.page.ts";
import { accessibleName } from "../../browser/dom/name.page.ts";
import { CONTROL, LEAVES_PAGE } from "../../browser/dom/roles.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";
import { takeChanged } from "../../browser/input/changes.page.ts";
import { GIVES_TIME, PAUSES } from "./words.ts";

/** WCAG exempts a longer limit. */
const LONGEST_LIMIT_MS = 20 * 60 * 60 * 1000;
const LONGEST_COUNTDOWN = 60;

/** Runs the timers that a reader would have waited for, and says whether one of them left the page. */
export function runOutTimers(): { url: string; offersChoice: boolean } | null {
  resumeTimers();
  if (!timedDestination()) finishCountdown();
  // Once each, and in order: a timer that ran again would find that hours had passed.
  if (!timedDestination()) runTimers("all", LONGEST_LIMIT_MS);
  cancelTimers();
  const url = timedDestination()?.slice(0, 300);
  return url
    ? { url, offersChoice: openDialogs().length > 0 || queryDeep(CONTROL).some(givesTime) }
    : null;
}

/** Lets the seconds pass for as long as some number on the page goes down. */
function finishCountdown(): void {
  let last = new Map<Element, number>();
  takeChanged();
  for (let second = 0; second <= LONGEST_COUNTDOWN && runTimers("all", 1000); second++) {
    const numbers = new Map(
      takeChanged().map((each) => [each, Number(each.textContent.replace(/\D/g, ""))]),
    );
    if (second > 0 && ![...numbers].some(([each, now]) => now < (last.get(each) ?? 0))) return;
    last = numbers;
  }
}

function givesTime(control: Element): boolean {
  if (control.matches(LEAVES_PAGE) || !isRendered(control)) return false;
  const name = accessibleName(control);
  return PAUSES.test(name) || GIVES_TIME.test(name);
}
