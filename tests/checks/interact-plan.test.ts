import { expect, test } from "vitest";
import { examinationsOf, sharedFaults } from "../../src/checks/interact/evidence.ts";
import { plan } from "../../src/checks/interact/plan.ts";

/** Each is "family likeness", with "?" if it is a guess. Its ref is its position. */
const planOf = (...controls: string[]) =>
  plan(
    controls.map((text, ref) => {
      const [family, likeness, guess] = text.split(" ");
      return { ref, kind: "press", family, likeness, isGuess: guess === "?" };
    }),
  ).map((twins) => twins.map(({ ref }) => ref));

test("every family has a turn before any has a second, large sets first and guesses last", () => {
  expect(
    planOf("link a ?", "menu a", "menu b", "menu b", "menu c", "tabs a", "form a", "form a"),
  ).toEqual([[2, 3], [5], [6, 7], [1], [4], [0]]);
});

test("on a page with few kinds, twins get turns of their own", () => {
  expect(planOf(...Array(8).fill("menu a"))).toEqual([[0, 6, 7], [1], [2], [3], [4], [5]]);
});

const judged = (rule: string, outcome: string, more = {}) => ({
  verdict: { check: "interact", rule, ref: 1, outcome, message: "It fails." },
  steps: ["Press “Hours”", "Press Tab"],
  isOnControl: true,
  ...more,
});

test("twins inherit only a failure that two of them showed on the control itself", () => {
  const inDialog = judged("dialog-focus", "failed", { isOnControl: false });
  const common = [
    judged("click-without-focus", "failed"),
    judged("flashing", "cantTell"),
    inDialog,
  ];
  const one = [...common, judged("focus-lost", "failed")];
  const other = [...common, judged("focus-lost", "passed")];
  expect(sharedFaults(one, other).map(({ rule }) => rule)).toEqual(["click-without-focus"]);
  expect(sharedFaults(one, [])).toEqual([]);
});

test("a control is examined at rest, and what it opens in the state of its first step", () => {
  const verdicts = [
    judged("focus-lost", "passed"),
    judged("dialog-focus", "passed", { isOnControl: false }),
  ];
  const examined = examinationsOf(verdicts, [1, 2]);
  const of = (rule: string) => examined.filter(({ rules }) => rules.includes(rule));
  expect(of("focus-lost")).toMatchObject([{ judged: [1], candidates: [1, 2] }]);
  expect(of("dialog-focus")).toMatchObject([{ judged: "all", steps: ["Press “Hours”"] }]);
  expect(of("state-not-exposed")).toEqual([]);
});
