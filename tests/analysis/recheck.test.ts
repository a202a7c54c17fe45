import { expect, test } from "vitest";
import { needsOf } from "../../src/analysis/recheck/needs.ts";
import { outcomeOf } from "../../src/analysis/recheck/outcome.ts";
import { reportOf, SITE, sampleFinding, verdict } from "../support/sample-report.ts";

const own = (engine, rule, more = {}) => ({ ...verdict(engine), rule, ...more });
const needs = (given) => {
  const finding = sampleFinding(given);
  return needsOf([finding], reportOf([finding, sampleFinding({ url: `${SITE}/other` })]));
};

test.each([
  ["all five agree", {}, ["axe", "equalaccess", "accesslint"], []],
  ["one quick engine agrees", { engines: [verdict("axe"), verdict("alfa")] }, ["axe", "alfa"], []],
  [
    "Chrome measured it",
    { engines: [verdict("alfa"), own("chrome", "color-contrast")] },
    ["axe"],
    [],
  ],
  [
    "a check found it",
    { engines: [own("quorum", "focus-visible", { check: "keyboard" })] },
    ["axe"],
    ["keyboard"],
  ],
  [
    "it is in a menu",
    { engines: [verdict("axe")], state: { steps: ["Press “Menu”"] } },
    ["axe"],
    ["interact"],
  ],
])("the tools for a finding where %s", (_, given, engines, checks) => {
  expect(needs(given)).toMatchObject({ engines, checks, pages: [{ url: `${SITE}/` }] });
});

test("a recheck takes the steps after a journey's, in every viewport that had the finding", () => {
  const state = { steps: ["go to /", "Press “Menu”"], journeySteps: 1 };
  expect(needs({ state, notRecheckedIn: ["mobile"] })).toMatchObject({
    steps: [["Press “Menu”"]],
    viewports: ["desktop", "mobile"],
  });
});

test("a rule about several pages needs them all", () => {
  expect(needs({ comparedWith: `${SITE}/other` }).pages).toHaveLength(2);
});

test("a person's own finding is refused", () => {
  expect(() => needsOf([sampleFinding({ rule: "person/3.3.4" })], reportOf([]))).toThrow(
    "no machine can tell",
  );
});

test("a finding is followed through a changed ID, and one that no list has is not examined", () => {
  const [moved, lost] = [sampleFinding({ xpath: "//a" }), sampleFinding({ xpath: "//b" })];
  const now = sampleFinding({ xpath: "//c", previousInstanceId: moved.instanceId });
  const { fixed, remaining, notRechecked, added } = outcomeOf([moved, lost], reportOf([now]));
  expect([fixed, remaining, notRechecked, added]).toEqual([[], [now], [lost], []]);
});

test("a new question counts only if it is of the rechecked rule", () => {
  const earlier = sampleFinding();
  const [same, other] = ["image-alt", "link-name"].map((rule) =>
    sampleFinding({ rule, xpath: "//p", outcome: "cantTell", change: "new" }),
  );
  const now = reportOf([same, other], { fixed: [earlier] });
  expect(outcomeOf([earlier], now).added).toEqual([same]);
});
