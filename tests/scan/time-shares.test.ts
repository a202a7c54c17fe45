import { expect, test } from "vitest";
import { picturesShare, planChecks, tracingShare } from "../../src/scan/time-shares.ts";

const CHECKS = ["alt-text", "content", "keyboard", "reflow"];
const orderAt = (left, ids = CHECKS) => planChecks(ids, left).map(([id]) => id);

test("the keyboard check comes first, and gets the most, only when time is short", () => {
  expect(orderAt(0.6)).toEqual(CHECKS);
  expect(orderAt(0.2)).toEqual(["keyboard", "alt-text", "content", "reflow"]);
  expect(orderAt(0.2, ["content", "reflow"])).toEqual(["content", "reflow"]);
  const [[, first], [, second]] = planChecks(CHECKS, 0.2);
  expect(first).toBeGreaterThan(second);
});

test("pictures and declarations give way to operating the page", () => {
  expect(picturesShare(0.2, true)).toBe(0);
  expect(picturesShare(0.6, true)).toBeGreaterThan(0);
  expect(picturesShare(0.2, false)).toBeGreaterThan(picturesShare(0.6, true));
  expect(tracingShare(0.2)).toBeLessThan(tracingShare(0.6));
});
