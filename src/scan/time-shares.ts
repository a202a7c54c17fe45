// Who gets the time that a page has left. Each `left` is the part of the page's time that remains.
import { STEP_SHARE } from "../engines/engines.ts";
import type { CheckId } from "../model/vocabulary.ts";

const SHORT = 1 / 3;

/** The checks in running order, each with its share. What stops a keyboard user matters most. */
export function planChecks(ids: CheckId[], left: number): [CheckId, share: number][] {
  if (left >= SHORT || !ids.includes("keyboard")) return ids.map((id) => [id, STEP_SHARE]);
  const others = ids.filter((id) => id !== "keyboard");
  return [["keyboard", 0.7], ...planChecks(others, left)];
}

/** Less than a check gets: a finding without its declaration is still a finding. */
export function tracingShare(left: number): number {
  return left < SHORT ? 0.15 : 0.3;
}

/** Pictures only illustrate, so they give way while there is more to find. */
export function picturesShare(left: number, hasMoreToFind: boolean): number {
  if (!hasMoreToFind) return STEP_SHARE;
  return left < SHORT ? 0 : 0.2;
}
