import { expect, test } from "vitest";
import { scoreCard } from "../../bench/act-score.ts";
import { select } from "../../bench/act-selection.ts";
import type { Outcome, SourceId } from "../../src/model/vocabulary.ts";

const finding = (url: string, rule: string, outcome: Outcome, engine: SourceId) => ({
  url,
  rule,
  outcome,
  engines: [{ engine, rule, message: "", outcome: "failed" as const }],
});

test("the benchmark counts only failures of an example's own rule, and engines before weighing", () => {
  const examples = [
    { act: "images", url: "caught", fails: true },
    { act: "images", url: "weighed", fails: false },
    { act: "links", url: "other-rule", fails: true },
    { act: "links", url: "alarm", fails: false },
  ];
  const findings = [
    finding("caught", "image-alt", "failed", "axe"),
    finding("weighed", "image-alt", "cantTell", "alfa"),
    finding("other-rule", "image-alt", "failed", "axe"),
    finding("alarm", "link-name", "failed", "alfa"),
  ];
  const rules = { "image-alt": { act: ["images"] }, "link-name": { act: ["links"] } };
  const card = scoreCard(examples, [{ pages: [], findings, rules }]);
  expect(card).toContain("| a11y-quorum | 1 | 1 | 1 |");
  expect(card).toContain("| Unweighed | 1 | 2 | 0 |");
  expect(card).toContain("| axe | 1 | 0 | 1 |");
  expect(card).toContain("| Alfa | 0 | 2 | 0 |");
  expect(card).toContain("False alarm: alarm");
});

test("the tuning examples are told from the others, and must all be there", () => {
  const tuned = { ruleId: "047fe0", testcaseId: "4e34cac08353c5383b8743bffada2aaf3a780149" };
  const other = { ...tuned, ruleId: "ffffff" };
  expect(select([tuned, other], "all")).toEqual([tuned, other]);
  expect(select([tuned, other], "others")).toEqual([other]);
  expect(() => select([tuned, other], "tuning")).toThrow("539 of the 540 examples are missing");
});
