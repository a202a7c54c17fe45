import { z } from "zod";
import { LEVELS, NEED_IDS, RULE_KINDS, SEVERITIES, SOURCE_IDS } from "./vocabulary.ts";

export const Criterion = z.object({ sc: z.string(), name: z.string(), level: z.enum(LEVELS) });
export type Criterion = z.infer<typeof Criterion>;

/** A rule as a report carries it: whole, so that old reports render without the catalog. */
export const RuleInfo = z.object({
  title: z.string(),
  kind: z.enum(RULE_KINDS),
  wcag: z.array(Criterion).describe("The main criterion comes first."),
  act: z.array(z.string()).describe("Ids of the W3C ACT rules that this rule implements."),
  severity: z.enum(SEVERITIES),
  why: z.string().describe("Why it is a barrier, and for whom."),
  expected: z.string(),
  question: z.string().optional().describe("What a person must answer when it needs review."),
  fix: z.string(),
  example: z.string().optional().describe("A short piece of code that shows the fix."),
  needs: z.array(z.enum(NEED_IDS)),
  testedBy: z.array(z.enum(SOURCE_IDS)).describe("Every engine that has a test for this rule."),
});
export type RuleInfo = z.infer<typeof RuleInfo>;
