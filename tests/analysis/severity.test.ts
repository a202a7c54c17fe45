import { expect, test } from "vitest";
import { failuresAtOrAbove } from "../../src/analysis/threshold.ts";
import { audited, element, missed, reportOf, said } from "../support/results.ts";

const minor = (more) => element("th", [said("axe", "empty-table-header")], more);

test("a minor pattern on every audited page of three or more rises, and says why", () => {
  const on = (...paths) => paths.map((path) => audited(path, [minor()]));
  const raised = reportOf([...on("/a", "/b", "/c"), missed("/d")]);
  expect(raised.patterns).toMatchObject([
    { severity: "moderate", pages: 3, escalation: expect.stringContaining("all 3") },
  ]);
  expect(raised.findings.map(({ severity }) => severity)).toEqual(Array(3).fill("moderate"));
  expect(reportOf(on("/a", "/b")).patterns[0].severity).toBe("minor");
  expect(reportOf([...on("/a", "/b", "/c"), audited("/d")]).patterns[0].severity).toBe("minor");
});

test.each([
  ["/search?q=bins", undefined, "moderate"],
  ["/account/Login.aspx", undefined, "moderate"],
  ["/app#/checkout/address", undefined, "moderate"],
  ["/research", undefined, "minor"],
  ["/news?next=/login", undefined, "minor"],
  ["/search", [], "minor"],
  ["/Pay-rent/step-1", ["/pay-rent"], "moderate"],
  ["/d%C3%A9chets", ["déchets"], "moderate"],
])("at %s with key tasks %j, a minor pattern is %s", (path, keyTasks, severity) => {
  const report = reportOf([audited(path, [minor()])], { settings: { keyTasks } });
  expect(report.findings[0].severity).toBe(severity);
});

test("a key task's form raises a minor pattern, and no other", () => {
  const serious = element("p", [said("axe", "color-contrast")], { task: "sign-in" });
  const { findings } = reportOf([audited("/", [serious, minor({ task: "sign-in" })])]);
  expect(findings.map(({ severity }) => severity)).toEqual(["serious", "moderate"]);
});

const cards = [
  audited(
    "/",
    ["a", "b"].map((id) => element(id, undefined, { patternLocator: "img" })),
  ),
];
const [first] = reportOf(cards).findings;
const suppressing = (entry, day = 1) =>
  reportOf(cards, { day, settings: { suppress: [{ ...entry, reason: "Supplier's widget" }] } });

test.each([
  ["an Instance ID, in any case", { instanceId: first.instanceId.toUpperCase() }, 1],
  ["a Pattern ID", { patternId: first.patternId }, 2],
  ["a rule", { rule: "image-alt" }, 2],
  ["a rule's alias", { rule: "role-img-alt" }, 2],
  ["another rule", { rule: "link-name" }, 0],
])("suppressing by %s keeps the findings and marks those that match", (_, entry, count) => {
  const report = suppressing(entry);
  expect(report.findings).toHaveLength(2);
  expect(report.findings.filter(({ suppressed }) => suppressed)).toHaveLength(count);
  expect(failuresAtOrAbove(report, "minor")).toHaveLength(2 - count);
});

test("a suppression holds through its last day, and then leaves a note", () => {
  const entry = { rule: "image-alt", expires: "2026-03-05" };
  expect(suppressing(entry, 5).findings[0].suppressed?.expires).toBe("2026-03-05");
  const { findings, scan } = suppressing(entry, 6);
  expect(findings[0].suppressed).toBeUndefined();
  expect(scan.notes).toEqual([expect.stringContaining("image-alt expired on 2026-03-05")]);
});

test("a suppression of a misspelt rule leaves a note", () => {
  expect(suppressing({ rule: "img-alt" }).scan.notes.join()).toContain("no such rule");
});

test("a finding that is carried forward follows today's suppressions", () => {
  const { notRechecked } = reportOf([missed("/")], {
    baseline: suppressing({ rule: "image-alt" }),
  });
  expect(notRechecked.map(({ suppressed }) => suppressed)).toEqual([undefined, undefined]);
});

test("the threshold counts WCAG failures at or above a severity that the baseline lacks", () => {
  const page = audited("/", [
    element("img"),
    element("p", [said("axe", "color-contrast")]),
    element("q", [said("axe", "color-contrast", { outcome: "cantTell" })]),
    element("div", [said("axe", "region")]),
  ]);
  const counted = (severity, baseline?) =>
    failuresAtOrAbove(reportOf([page], { baseline }), severity).map(({ locator }) => locator);
  expect(counted("critical")).toEqual(["img"]);
  expect(counted("minor")).toEqual(["p", "img"]);
  expect(counted("minor", reportOf([audited("/", [element("img")])]))).toEqual(["p"]);
});
