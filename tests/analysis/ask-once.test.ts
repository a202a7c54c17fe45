import { expect, test } from "vitest";
import { audited, element, reportOf, said } from "../support/results.ts";

const ask = (rule: string, more = {}) => said("axe", rule, { outcome: "cantTell", ...more });
const scan = (observations, baseline?) => {
  const elements = observations.map((each, at) =>
    element(`p${at}`, [each], { patternLocator: "p" }),
  );
  return reportOf([audited("/", elements)], { baseline });
};
const sharing = (sameQuestion: number) => ask("duplicate-id-aria", { sameQuestion });

test("elements that share a question ask it once, and the repeats are counted", () => {
  const report = scan([sharing(1), sharing(1), sharing(1), sharing(2)]);
  expect(report.findings.map(({ locator, weighing }) => [locator, weighing])).toEqual([
    ["p0", "This question also stands for 2 more like it on this page."],
    ["p3", undefined],
  ]);
  expect(report).toMatchObject({ overruled: [], settled: { "duplicate-id-aria": 2 } });
});

test("a question about a component is asked once for its pattern, and one about content is not", () => {
  const twice = (observation) => scan([observation, observation]).findings.length;
  expect([said("axe", "p-as-heading"), ask("video-caption")].map(twice)).toEqual([1, 2]);
});

test("a failure is never left out as a repeat", () => {
  expect(scan([said("axe", "svg-img-alt"), said("axe", "svg-img-alt")]).findings).toHaveLength(2);
});

test("the referee's failure answers the question that it shares", () => {
  const report = scan([said("chrome", "wrong-reference", { sameQuestion: 1 }), sharing(1)]);
  expect(report.findings).toMatchObject([{ rule: "duplicate-id-aria", outcome: "failed" }]);
});

test("an earlier finding that is now a repeat is not fixed", () => {
  const report = scan(
    [sharing(1), sharing(1)],
    scan([sharing(1), said("axe", "duplicate-id-aria")]),
  );
  expect([report.findings.length, report.fixed, report.notRechecked]).toEqual([1, [], []]);
});

test("a nameless link keeps the cause ID of its icon, once that is no longer asked about", () => {
  const causeOf = (icon) => {
    const link = element("a", [said("axe", "link-name")], {
      path: "body>a",
      html: "<a><svg></svg></a>",
    });
    const svg = element("a>svg", [icon], { path: "body>a>svg" });
    const { findings } = reportOf([audited("/", [link, svg])]);
    return findings.find(({ rule }) => rule === "link-name")?.causeId;
  };
  const icon = said("equalaccess", "svg_graphics_labelled");
  expect(causeOf({ ...icon, overruled: "The link is reported." })).toBe(causeOf(icon));
});
