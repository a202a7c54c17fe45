import { type Rgb, wcagContrast } from "culori";
import fc from "fast-check";
import { expect, test } from "vitest";
import { acrossViewports } from "../../src/fixes/combine.ts";
import { keyOf, type LiveFinding } from "../../src/fixes/findings.ts";
import { nearestColour } from "../../src/fixes/nearest-colour.ts";
import { intendedWord } from "../../src/fixes/spelling.ts";
import {
  appearedIn,
  mismatchOf,
  obstacleIn,
  type Run,
  verdictOn,
} from "../../src/fixes/verdict.ts";
import type { Fix } from "../../src/model/evidence.ts";
import { ruleById } from "../../src/rules/catalog.ts";

const failure = {
  element: { frame: { id: "top" }, ref: 1 },
  rule: ruleById("color-contrast"),
  failed: true,
  tools: ["axe", "alfa"],
} as LiveFinding;
const toReview = { ...failure, failed: false };

function run(findings: LiveFinding[], more: Partial<Run> = {}): Run {
  const byKey = new Map(findings.map((each) => [keyOf(each), each]));
  return { findings: byKey, finished: ["axe", "alfa"], gaps: [], capped: false, ...more };
}

test("a failure that only becomes a review item is not gone", () => {
  expect(verdictOn(failure, run([toReview])).verified).toBe(false);
  expect(verdictOn(failure, run([])).verified).toBe(true);
});

test("a new review item has appeared, and so has a review item that became a failure", () => {
  expect(appearedIn(run([]), run([toReview]))).toEqual([toReview]);
  expect(appearedIn(run([toReview]), run([failure]))).toEqual([failure]);
  expect(appearedIn(run([failure]), run([toReview]))).toEqual([]);
});

test.each<[string, Partial<Run>]>([
  ["an engine did not finish", { finished: ["axe"] }],
  ["an engine skipped a rule", { gaps: ["alfa color-contrast"] }],
  ["findings were left out", { capped: true }],
])("a trial in which %s verifies nothing", (_, more) => {
  expect(mismatchOf(run([failure]), run([], more))?.verified).toBe(false);
  expect(mismatchOf(run([failure]), run([]))).toBeUndefined();
});

test("a finding must recur, by every engine that reported it, before a fix is tried", () => {
  expect(obstacleIn(run([failure]), failure)).toBeUndefined();
  expect(obstacleIn(run([]), failure)?.verified).toBe(false);
  expect(obstacleIn(run([{ ...failure, tools: ["axe"] }]), failure)?.verified).toBe(false);
});

test("a fix stays verified only if it works in every viewport", () => {
  const fix = { after: "p { color: #767676; }", language: "css", verified: true } as Fix;
  expect(acrossViewports(fix, fix).verified).toBe(true);
  expect(acrossViewports(fix, { ...fix, verified: false }).verified).toBe(false);
  expect(acrossViewports(fix, { ...fix, after: "p { color: #555; }" }).verified).toBe(false);
});

test("on any background, some shade of any colour reaches 4.5 to 1", () => {
  const channel = fc.nat(255).map((value) => value / 255);
  const colour = fc.record<Rgb>({ mode: fc.constant("rgb"), r: channel, g: channel, b: channel });
  fc.assert(
    fc.property(colour, colour, (text, paper) => {
      const found = nearestColour(text, (each) => wcagContrast(each, paper) >= 4.5);
      return found !== undefined && wcagContrast(found, paper) >= 4.5;
    }),
  );
});

test("a misspelling is put right only if one word is nearest", () => {
  expect(intendedWord("mian", ["main", "math"])).toBe("main");
  expect(intendedWord("lisk", ["link", "list"])).toBeUndefined();
});
