import { expect, test } from "vitest";
import { withCauses } from "../../src/analysis/causes/causes.ts";
import { audited, element, reportOf, said } from "../support/results.ts";

const many = (total: number, name: string, rule: string) =>
  Array.from({ length: total }, (_, index) =>
    element(`${name}${index}`, [said("axe", rule)], { patternLocator: name }),
  );
const fields = Array.from({ length: 12 }, (_, index) =>
  many(2, `input.f${"x".repeat(index)}`, "label"),
).flat();
const others = ["link-name", "list", "frame-title", "valid-lang", "meta-viewport"].flatMap((rule) =>
  many(1, rule, rule),
);
const PAGE = audited("/", [
  ...fields,
  ...others,
  ...many(200, "p.hint", "color-contrast"),
  element("div.map", [said("quorum", "keyboard-trap", { check: "keyboard" })]),
  element("h4", [said("axe", "heading-order")]),
]);

test("a trap leads, reach counts, and no one rule fills the first ten", () => {
  const rules = reportOf([PAGE]).causes?.map(({ rule }) => rule) ?? [];
  expect(rules.slice(0, 3)).toEqual(["keyboard-trap", "color-contrast", "label"]);
  expect(rules.slice(0, 10).filter((rule) => rule === "label")).toHaveLength(4);
  expect(rules.at(-1)).toBe("heading-order");
});

test("a large cause does not give way to smaller ones under other rules", () => {
  const greys = [40, 39, 38, 37].flatMap((total) =>
    many(total, `p.g${"x".repeat(total)}`, "color-contrast"),
  );
  const { causes = [] } = reportOf([audited("/", [...greys, ...many(15, "a", "link-name")])]);
  expect(causes.map(({ instances }) => instances)).toEqual([40, 39, 38, 37, 15]);
});

test("every finding has a listed cause", () => {
  const { findings, causes = [] } = reportOf([PAGE]);
  expect(new Set(findings.map(({ causeId }) => causeId))).toEqual(
    new Set(causes.map(({ causeId }) => causeId)),
  );
});

test("a cause keeps its ID when its line, its value or its file's hash changes, and can be suppressed", () => {
  const scan = (url: string, line: number, value: string, settings = {}) => {
    const declaration = { selector: ".hint", property: "color", conditions: [], url, line, value };
    return reportOf(
      [audited("/", [element("p", [said("chrome", "text-contrast", { declaration })])])],
      { settings },
    );
  };
  const causeId = scan("https://example.org/site.4f9a01c2.css", 3, "#999").findings[0]?.causeId;
  const later = scan("https://example.org/site.77be3d10.css?v=2", 90, "#aaa", {
    suppress: [{ causeId, reason: "Rebrand" }],
  });
  expect(later.findings).toMatchObject([{ causeId, suppressed: { reason: "Rebrand" } }]);
  expect(later.causes).toMatchObject([{ causeId, failures: 0, instances: 1 }]);
});

test("a report without causes gets the same ones from its findings", () => {
  const report = reportOf([PAGE]);
  const findings = report.findings.map(({ causeId: _, ...finding }) => finding);
  expect(withCauses({ ...report, findings, causes: undefined }).causes).toEqual(report.causes);
});
