import { expect, test } from "vitest";
import { checkedReport } from "../../src/analysis/read-report.ts";
import { exploringSteps, readStep, step } from "../../src/model/exploring-steps.ts";
import { audited, element, reportOf, said } from "../support/results.ts";

test.each([
  ["press", { control: "“Escape”" }, "Press “Escape”"],
  ["press", { control: "the button at //nav/button" }, "Press the button at //nav/button"],
  ["key", { key: "Shift+Tab" }, "Press Shift+Tab"],
  ["submitEmpty", { control: "“Join”" }, "Press “Join” with the form empty"],
  ["type", { text: "x", control: "“Town”" }, "Type “x” in “Town”"],
  ["character", { text: "/" }, "Type “/” while nothing has focus"],
  ["wait", {}, "Wait 10 seconds"],
] as const)("the step %s is written and read back", (action, values, sentence) => {
  expect(step(action, values)).toBe(sentence);
  expect(readStep(sentence)).toEqual({ action, ...values });
});

test("a journey's steps are told from exploring, also in a report that lacks their count", () => {
  const journey = { name: "join", steps: ["go to https://example.org/", "press Enter"] };
  const steps = ["Press “Branches”", "Press Escape"];
  const inMenu = element("img", [said("axe", "image-alt", { state: { steps } })]);
  const report = reportOf([audited("/join", [inMenu], { journey }), audited("/", [inMenu])]);
  const stored = JSON.stringify(report, (key, value) =>
    key === "journeySteps" ? undefined : value,
  );
  for (const { findings } of [report, checkedReport(JSON.parse(stored))]) {
    expect(findings.map(({ state }) => exploringSteps(state))).toEqual([steps, steps]);
  }
});
