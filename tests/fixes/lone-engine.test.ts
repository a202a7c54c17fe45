import { expect, test } from "vitest";
import { keyOf, type LiveFinding } from "../../src/fixes/findings.ts";
import { appearedIn, type Run } from "../../src/fixes/verdict.ts";
import { ruleById } from "../../src/rules/catalog.ts";

function runWith(...tools: LiveFinding["tools"]): Run {
  const element = { frame: { id: "top" }, ref: 1 };
  const finding = {
    element,
    rule: ruleById("aria-allowed-attr"),
    failed: true,
    tools,
  } as LiveFinding;
  return {
    findings: new Map([[keyOf(finding), finding]]),
    finished: ["axe", "accesslint"],
    gaps: [],
    capped: false,
  };
}

test("one engine's failure does not hide that a change makes the others fail too", () => {
  expect(appearedIn(runWith("accesslint"), runWith("accesslint", "axe"))).toHaveLength(1);
  expect(appearedIn(runWith("accesslint"), runWith("accesslint"))).toEqual([]);
});
