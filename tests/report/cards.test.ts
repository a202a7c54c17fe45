import { wcagContrast } from "culori";
import { expect, test } from "vitest";
import { withCauses } from "../../src/analysis/causes/causes.ts";
import type { Finding } from "../../src/model/report.ts";
import { renderReport } from "../../src/report/formats.ts";
import { listingOf } from "../../src/report/listing/listing-of.ts";
import { allGroups, instancesOf } from "../../src/report/listing.ts";
import { passingColourOf } from "../../src/report/passing-colour.ts";
import { PICTURE, reportOf, SITE, sampleFinding } from "../support/sample-report.ts";

const SHOT = { picture: PICTURE, width: 1, height: 1, colourMode: "light", viewport: "desktop" };
const slide = (number: number, more: Partial<Finding> = {}) =>
  sampleFinding({
    pattern: "slide",
    xpath: `//img[${number}]`,
    component: `slide${number}.jpg`,
    ...more,
  });
const cardsOf = (report) => allGroups(listingOf(withCauses(report)));

test("a card's title is that of the instance in its picture, and a question never gets a failure's", () => {
  const findings = [slide(1), slide(2), slide(3, { outcome: "cantTell" })];
  const report = reportOf(findings);
  report.patterns[0].screenshot = { ...SHOT, url: `${SITE}/`, instanceId: findings[1].instanceId };
  const [failure, question] = cardsOf(report);
  expect(failure.instances.map(({ component, screenshot }) => [component, screenshot])).toEqual([
    ["slide2.jpg", SHOT],
    ["slide1.jpg", undefined],
  ]);
  expect([question.instances[0].screenshot, question.picture]).toEqual([undefined, undefined]);
  expect(question.related).toEqual([{ anchor: failure.id, section: "failure" }]);
});

test("a picture that an older report ties to no instance says that it may be of another", () => {
  const report = reportOf([slide(1), slide(2)]);
  report.patterns[0].screenshot = { ...SHOT, url: `${SITE}/` };
  const files = renderReport(report);
  for (const name of ["report.html", "report.md"])
    expect(files.get(name)).toContain("one instance of the cause, which may be another");
});

test("a pattern keeps its anchors, the second of which ends in -2", () => {
  const findings = [slide(1), slide(2, { outcome: "cantTell" })];
  const [{ patternId }] = findings;
  expect(instancesOf(cardsOf(reportOf(findings))).map((each) => each.patternAnchor)).toEqual([
    patternId,
    `${patternId}-2`,
  ]);
});

const measuredAs = (property: string, value: string, ...pairs: string[]) =>
  pairs.map((pair) => {
    const [foreground, background] = pair.split(" on ");
    const declaration = { selector: "a", property, value, conditions: [], url: SITE };
    return { declaration, contrast: { ratio: 2, required: 4.5, foreground, background } };
  });

test.each([
  ["color", "#999", ["#999999 on #ffffff", "#999999 on #e0e0e0"], ["#ffffff", "#e0e0e0"]],
  ["color", "rgba(0,0,0,.4)", ["#999999 on #ffffff"], ["#ffffff"]],
  ["background-color", "#17a2b8!important", ["#ffffff on #17a2b8"], ["#ffffff"]],
  ["--brand", "dodgerblue", ["#ffffff on #1e90ff"], ["#ffffff"]],
])("%s: %s gets a colour that just passes in every instance", (property, value, pairs, others) => {
  const { value: colour, instances } = passingColourOf(measuredAs(property, value, ...pairs));
  expect(instances).toBe(pairs.length);
  const lowest = Math.min(...others.map((other) => wcagContrast(colour, other)));
  expect(lowest).toBeGreaterThanOrEqual(4.5);
  expect(lowest).toBeLessThan(4.7);
});

test.each([
  ["something else changes what is painted", "color", "#333", ["#999999 on #ffffff"]],
  ["it sets no colour", "opacity", ".5", ["#999999 on #ffffff"]],
])("no colour is given where %s", (_, property, value, pairs) => {
  expect(passingColourOf(measuredAs(property, value, ...pairs))).toBeUndefined();
});

test.each([
  ["no one colour passes", "#888888 on #333333"],
  ["an instance is faded", "#bbbbbb on #ffffff"],
])("where %s, the colour says how many instances it serves", (_, odd) => {
  const usual = "#888888 on #ffffff";
  const passing = passingColourOf(measuredAs("color", "#888", odd, usual, usual));
  expect(passing).toEqual({ value: "#767676", instances: 2 });
});

test("each colour of a gradient gets a shade that passes", () => {
  const gradient = "linear-gradient(180deg,#48b461,#28a745)";
  const { value } = passingColourOf(measuredAs("background", gradient, "#ffffff on #3bae55"));
  const shades = value.match(/#\w+/g).map((shade) => wcagContrast(shade, "#ffffff") >= 4.5);
  expect(shades).toEqual([true, true]);
});
