import { expect, test } from "vitest";
import { audited, element, OK, reportOf, said } from "../support/results.ts";

const axe = (more = {}) => said("axe", "color-contrast", more);
const PASSES = { overruled: "As painted, the contrast is 7:1." };
const UNSURE = { outcome: "cantTell" };
const scan = (observations, baseline?) =>
  reportOf([audited("/", [element("p", observations)], { referee: { pixels: OK } })], { baseline });
const history = ({ findings, fixed, notRechecked }) =>
  [findings, fixed, notRechecked].map((list) => list.length);

test("an overruled failure leaves the findings, and is listed with its reason", () => {
  const report = scan([axe(PASSES)]);
  expect([report.findings, report.patterns]).toEqual([[], []]);
  expect(report.overruled).toMatchObject([{ rule: "color-contrast", reason: PASSES.overruled }]);
  expect(report.rules).toHaveProperty("color-contrast");
});

test("a question that is settled as a pass is only counted", () => {
  const report = scan([axe({ ...UNSURE, ...PASSES })]);
  expect(report).toMatchObject({ findings: [], overruled: [], settled: { "color-contrast": 1 } });
});

test("a failure that is overruled in one mode stands in the other", () => {
  const report = scan([axe(PASSES), axe({ colourMode: "dark" })]);
  expect(report).toMatchObject({ findings: [{ colourModes: ["dark"] }], overruled: [] });
});

test.each([
  ["overruled", {}],
  ["settled", UNSURE],
])("an earlier finding that is now %s is neither fixed nor left to recheck", (_, outcome) => {
  const report = scan([axe({ ...outcome, ...PASSES })], scan([axe(outcome)]));
  expect(history(report)).toEqual([0, 0, 0]);
});

test("an earlier failure is fixed if its engine now only asks, and the referee passes it", () => {
  expect(history(scan([axe({ ...UNSURE, ...PASSES })], scan([axe()])))).toEqual([0, 1, 0]);
});
