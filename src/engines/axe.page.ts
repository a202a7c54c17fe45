import type { AxeResults, NodeResult, Result } from "axe-core";
import { scope } from "../browser/dom/scope.page.ts";
import { patchZeroTimers } from "../browser/patches/axe-timers.page.ts";
import { withNearbyWalks } from "../browser/patches/nearby-walks.page.ts";
import type { Outcome } from "../model/vocabulary.ts";
import { type EngineOutput, type RawResult, resultOn } from "./output.page.ts";

declare const axe: typeof import("axe-core");

const withoutZeroTimers = patchZeroTimers();

export function rules(): string[] {
  return axe.getRules().map(({ ruleId }) => ruleId);
}

export async function audit(ruleIds: string[]): Promise<EngineOutput> {
  const run = (): Promise<AxeResults> =>
    axe.run(scope.part.length > 0 ? scope.part : document, {
      runOnly: { type: "rule", values: ruleIds },
      resultTypes: ["violations", "incomplete"],
      iframes: false,
      elementRef: true,
      selectors: false,
      preload: { assets: ["media"], timeout: 3000 },
    });
  const { violations, incomplete } = await withNearbyWalks(() => withoutZeroTimers(run));
  const crashed = incomplete.filter((rule) => "error" in rule);
  const unsure = incomplete.filter((rule) => !crashed.includes(rule));
  return {
    results: [...resultsOf(violations, "failed"), ...resultsOf(unsure, "cantTell")],
    skippedRules: crashed.map(({ id }) => id),
    errors: crashed.map(({ id, error }) => `${id}: ${error?.stack}`),
  };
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
