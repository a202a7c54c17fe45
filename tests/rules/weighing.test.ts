import { expect, test } from "vitest";
import type { EngineResult } from "../../src/model/scan-result.ts";
import { ENGINE_IDS, type SourceId } from "../../src/model/vocabulary.ts";
import { weigh } from "../../src/rules/weighing.ts";

const ALL = [...ENGINE_IDS];

function failed(engine: SourceId, rule: string): EngineResult {
  return { engine, rule, outcome: "failed", message: "" };
}

test("a failure from a rule that we trust stands alone", () => {
  expect(weigh([failed("axe", "image-alt")], ALL)).toEqual({ outcome: "failed" });
});

test("questions stay questions, however many engines ask", () => {
  const results = [failed("axe", "color-contrast"), failed("alfa", "sia-r69")];
  const unsure = results.map((result) => ({ ...result, outcome: "cantTell" as const }));
  expect(weigh(unsure, ALL)).toEqual({ outcome: "cantTell" });
});

test("a lone failure from a rule that over-reports needs review, and says who disagreed and why", () => {
  expect(weigh([failed("alfa", "sia-r84")], ["axe", "alfa", "equalaccess", "qualweb"])).toEqual({
    outcome: "cantTell",
    note: "Only Alfa failed this; axe and QualWeb did not. The rule goes by the `overflow` style, without measuring whether anything overflows.",
  });
});

test("a possible false positive stands when another rule confirms it, in either order", () => {
  const results = [failed("alfa", "sia-r84"), failed("axe", "scrollable-region-focusable")];
  expect(weigh(results, ALL).outcome).toBe("failed");
  expect(weigh(results.toReversed(), ALL).outcome).toBe("failed");
});

test("another engine's review item does not confirm a possible false positive", () => {
  const question = { ...failed("axe", "color-contrast"), outcome: "cantTell" as const };
  expect(weigh([question, failed("alfa", "sia-r69")], ALL).outcome).toBe("cantTell");
});

test("an engine that could not tell has abstained, and does not count against a failure", () => {
  const question = { ...failed("axe", "color-contrast"), outcome: "cantTell" as const };
  expect(weigh([question, failed("alfa", "sia-r69")], ["axe", "alfa"]).outcome).toBe("failed");
});

test("engines with known false positives confirm each other only if the causes differ", () => {
  const equalAccess = failed("equalaccess", "text_contrast_sufficient");
  expect(weigh([equalAccess, failed("alfa", "sia-r69")], ALL).outcome).toBe("failed");
  expect(weigh([equalAccess, failed("qualweb", "QW-ACT-R37")], ALL).outcome).toBe("cantTell");
});

test("when no other engine looked, a rule that over-reports stands and one that guesses does not", () => {
  const guess = failed("accesslint", "time-based-media/video-captions");
  expect(weigh([failed("alfa", "sia-r84")], ["alfa"]).outcome).toBe("failed");
  expect(weigh([guess], ["accesslint"]).outcome).toBe("cantTell");
});
