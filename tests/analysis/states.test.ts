import { expect, test } from "vitest";
import { failuresAtOrAbove, newChecksNote } from "../../src/analysis/threshold.ts";
import { audited, element, OK, reportOf, said } from "../support/results.ts";

const steps = ["Press “Branches”"];
const inMenu = element("img", [said("axe", "image-alt", { state: { steps } })]);
const opened = (wasAudited: boolean) => ({
  checks: { interact: OK },
  coverage: { states: [{ steps, viewport: "desktop" as const, audited: wasAudited }] },
});

test("a finding in a menu is fixed only if the menu was opened and audited again", () => {
  const baseline = reportOf([audited("/", [inMenu], opened(true))]);
  const counts = (more: object) => {
    const { fixed, notRechecked } = reportOf([audited("/", [], more)], { baseline, day: 2 });
    return [fixed.length, notRechecked.length];
  };
  expect([opened(true), opened(false), {}].map(counts)).toEqual([
    [1, 0],
    [0, 1],
    [0, 1],
  ]);
});

test("one element is one finding, with the same ID, in however many states", () => {
  const both = element("img", [...inMenu.observations, said("axe", "image-alt")]);
  const [one, other] = [inMenu, both].map((target) => reportOf([audited("/", [target])]).findings);
  expect(other).toHaveLength(1);
  expect(other?.[0]?.state).toBeUndefined();
  expect(other?.[0]?.instanceId).toBe(one?.[0]?.instanceId);
});

test("a gate that fails only for checks that its baseline never ran says so", () => {
  const baseline = reportOf([audited("/")]);
  const noteFor = (...targets: (typeof inMenu)[]) =>
    newChecksNote(
      failuresAtOrAbove(reportOf([audited("/", targets)], { baseline }), "minor"),
      baseline,
    );
  expect(
    noteFor(inMenu, element("a", [said("quorum", "link-text-vague", { check: "content" })])),
  ).toContain("(content, interact)");
  expect(noteFor(inMenu, element("img.new"))).toBeUndefined();
});
