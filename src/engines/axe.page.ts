import type { NodeResult, Result } from "axe-core";
import type { Outcome } from "../model/vocabulary.ts";
import { type EngineOutput, type RawResult, resultOn } from "./output.ts";

declare const axe: typeof import("axe-core");

let running = false;

// axe yields between rules with a zero timer. Timers never fire in a sandboxed document, and
// elsewhere they would let the page change in mid-audit.
const { setTimeout: timer } = globalThis;
Object.assign(globalThis, {
  setTimeout(callback: () => void, delay: number = 0, ...values: unknown[]): unknown {
    if (delay > 0 || !running) return timer(callback, delay, ...values);
    return Promise.resolve().then(callback);
  },
});

export function rules(): string[] {
  return axe.getRules().map(({ ruleId }) => ruleId);
}

export async function audit(ruleIds: string[]): Promise<EngineOutput> {
  running = true;
  try {
    const { violations, incomplete } = await axe.run(document, {
      runOnly: { type: "rule", values: ruleIds },
      resultTypes: ["violations", "incomplete"],
      iframes: false,
      elementRef: true,
      selectors: false,
      preload: { assets: ["media"], timeout: 3000 },
    });
    const crashed = incomplete.filter((rule) => "error" in rule);
    const unsure = incomplete.filter((rule) => !crashed.includes(rule));
    return {
      results: [...resultsOf(violations, "failed"), ...resultsOf(unsure, "cantTell")],
      skippedRules: crashed.map(({ id }) => id),
      errors: crashed.map(({ id, error }) => `${id}: ${error?.stack}`),
    };
  } finally {
    running = false;
  }
}

function resultsOf(rules: Result[], outcome: Outcome): RawResult[] {
  return rules.flatMap(({ id, help, nodes }) =>
    nodes.flatMap((node: NodeResult) => {
      const [check] = [...node.none, ...node.all, ...node.any];
      // Of several ways to pass, the first says little: "Element has no title attribute".
      const alternatives = node.any.length > 1 && check === node.any[0];
      const message =
        !check?.message || (alternatives && outcome === "failed") ? help : check.message;
      return resultOn(node.element, { rule: id, reason: check?.id, outcome, message });
    }),
  );
}
