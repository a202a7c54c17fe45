import { scope } from "../browser/dom/scope.page.ts";
import { withClosedDetailsText } from "../browser/patches/closed-details-text.page.ts";
import { speedUpEqualAccess } from "../browser/patches/equal-access-caches.page.ts";
import { type EngineOutput, resultOn } from "./output.page.ts";

const RULESET = "WCAG_2_2";

interface Issue {
  ruleId: string;
  reasonId?: string | number;
  value: [policy: string, confidence: "PASS" | "FAIL" | "POTENTIAL" | "MANUAL"];
  node: Node;
  message: string;
}

interface Checker {
  rulesetRules: Record<string, string[]>;
  engine: {
    getRule(id: string): { dependencies?: string[] };
    enableRules(ids: string[]): void;
    run(root: Document | Element): Promise<{ results: Issue[] }>;
  };
}

declare const ace: { Checker: new () => Checker };

const forgetRules = speedUpEqualAccess();
let checker: Checker | undefined;

export function rules(): string[] {
  checker ??= new ace.Checker();
  return [...new Set(checker.rulesetRules[RULESET])];
}

export async function audit(ruleIds: string[]): Promise<EngineOutput> {
  checker ??= new ace.Checker();
  const { engine } = checker;
  // A rule runs only after those that it depends on have passed, so they must run too.
  const needed = new Set(ruleIds);
  for (const id of needed)
    for (const other of engine.getRule(id)?.dependencies ?? []) needed.add(other);
  engine.enableRules([...needed]);
  forgetRules();
  let results: Issue[] = [];
  for (const root of scope.part.length > 0 ? scope.part : [document]) {
    results = results.concat((await withClosedDetailsText(() => engine.run(root))).results);
  }
  const issues = results.filter(
    ({ ruleId, value }) => value[1] !== "PASS" && ruleIds.includes(ruleId),
  );
  return {
    results: issues.flatMap(({ ruleId, reasonId, value, node, message }) =>
      resultOn(node, {
        rule: ruleId,
        reason: reasonId?.toString(),
        outcome: value[1] === "FAIL" ? "failed" : "cantTell",
        message,
      }),
    ),
    skippedRules: [],
  };
}
