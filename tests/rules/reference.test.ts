import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ruleReference } from "../../scripts/rule-reference.ts";

test("docs/rules.md is what `npm run generate` writes from the catalog", () => {
  const stored = readFileSync(new URL("../../docs/rules.md", import.meta.url), "utf8");
  expect(stored).toBe(ruleReference());
});
