import { expect, test } from "vitest";
import { needsOf } from "../../src/model/needs.ts";
import { RuleInfo } from "../../src/model/rule.ts";
import { CRITERIA, criterionUrl } from "../../src/model/wcag.ts";
import { ENTRIES } from "../../src/rules/catalog/index.ts";
import { checkOf, criteriaOf, ruleById, ruleFor, toRule } from "../../src/rules/catalog.ts";
import { isReported, shouldRun } from "../../src/rules/selection.ts";

const AA = { level: "AA", colourOnly: false } as const;

test("WCAG 2.2 has 31 criteria at A, 24 at AA and 31 at AAA, and each serves some need", () => {
  const count = (level: string) => CRITERIA.filter((each) => each.level === level).length;
  expect(["A", "AA", "AAA"].map(count)).toEqual([31, 24, 31]);
  expect(CRITERIA.filter(({ sc }) => needsOf(sc).length === 0)).toEqual([]);
});

test("a criterion links to the W3C's explanation of it", () => {
  expect(criterionUrl("2.4.4")).toBe(
    "https://www.w3.org/WAI/WCAG22/Understanding/link-purpose-in-context.html",
  );
});

test("no id or alias is used twice", () => {
  const ids = ENTRIES.flatMap(({ id, aliases = [] }) => [id, ...aliases]);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
});

test("every rule fits the report's schema, has a test, and says whom it affects", () => {
  const faulty = ENTRIES.map(toRule).filter(
    (rule) =>
      !RuleInfo.safeParse(rule).success ||
      rule.testedBy.length === 0 ||
      (rule.kind !== "validation" && rule.needs.length === 0),
  );
  expect(faulty.map(({ id }) => id)).toEqual([]);
});

test("an alias leads to the rule that took it in", () => {
  expect(ruleById("area-alt")?.id).toBe("link-name");
  expect(ruleById("no-such-rule")).toBeUndefined();
});

test("a reason code picks its own rule, and other reasons fall to the engine rule's", () => {
  expect(ruleFor({ engine: "alfa", rule: "sia-r18", reason: "2" }).id).toBe("aria-prohibited-attr");
  expect(ruleFor({ engine: "alfa", rule: "sia-r18", reason: "1" }).id).toBe("aria-allowed-attr");
});

test.each([
  ["Form control element <button> has no associated label", "button-name"],
  ['Form control with "button" role has no associated label', "button-name"],
  ["Form control element <select> has no associated label", "select-name"],
])("Equal Access's message “%s” belongs to %s", (message, id) => {
  expect(ruleFor({ engine: "equalaccess", rule: "input_label_exists", message }).id).toBe(id);
});

test("a rule with no place is run and reported under the engine's name, but not as WCAG", () => {
  const result = { engine: "axe", rule: "brand-new", outcome: "failed", message: "" } as const;
  expect(shouldRun("axe", "brand-new", AA)).toBe(true);
  expect(isReported(result, "A")).toBe(true);
  expect(ruleFor(result)).toMatchObject({ id: "axe/brand-new", kind: "best-practice" });
});

test("a validator's results are validation, and belong to its check", () => {
  expect(ruleFor({ engine: "vnu", rule: "brand-new" }).kind).toBe("validation");
  expect(checkOf({ engine: "vnu", rule: "brand-new" })).toBe("html");
  expect(checkOf({ engine: "axe", rule: "image-alt" })).toBeUndefined();
});

test("rules above the level are neither run, reported nor counted as coverage", () => {
  const result = { engine: "alfa", rule: "sia-r111", outcome: "failed", message: "" } as const;
  expect(shouldRun("alfa", "sia-r111", AA)).toBe(false);
  expect(shouldRun("alfa", "sia-r111", { ...AA, level: "AAA" })).toBe(true);
  expect(isReported(result, "AA")).toBe(false);
  expect(criteriaOf("alfa", "AA")).not.toContain("2.5.5");
  expect(criteriaOf("alfa", "AAA")).toContain("2.5.5");
});

test("the dark pass runs only rules that depend on colour", () => {
  expect(shouldRun("axe", "color-contrast", { ...AA, colourOnly: true })).toBe(true);
  expect(shouldRun("axe", "image-alt", { ...AA, colourOnly: true })).toBe(false);
});

test("a blanket prompt is not run, and an omitted reason leaves its rule's others reported", () => {
  const rule = "target_spacing_sufficient";
  const result = { engine: "equalaccess", rule, outcome: "cantTell", message: "" } as const;
  expect(shouldRun("equalaccess", "text_sensory_misuse", AA)).toBe(false);
  expect(shouldRun("equalaccess", rule, AA)).toBe(true);
  expect(isReported({ ...result, reason: "recommendation_inline" }, "AA")).toBe(false);
  expect(isReported({ ...result, reason: "potential_overlap" }, "AA")).toBe(true);
});
