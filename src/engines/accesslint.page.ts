import { withNearbyWalks } from "../browser/patches/nearby-walks.page.ts";
import { withLineBreaksEscaped } from "../browser/patches/selector-line-breaks.page.ts";
import { type EngineOutput, resultOn } from "./output.page.ts";

declare const AccessLint: typeof import("@accesslint/core");

export function rules(): string[] {
  return AccessLint.rules.map(({ id }) => id);
}

export function audit(ruleIds: string[]): Promise<EngineOutput> {
  return withNearbyWalks(() => withLineBreaksEscaped(() => run(ruleIds)));
}

function run(ruleIds: string[]): EngineOutput {
  const disabledRules = rules().filter((id) => !ruleIds.includes(id));
  const { violations, skippedRules } = AccessLint.runAudit(document, {
    disabledRules,
    includeAAA: true,
  });
  return {
    results: violations.flatMap(({ ruleId, element, selector, message }) =>
      resultOn(element ?? find(selector), { rule: ruleId, outcome: "failed", message }),
    ),
    skippedRules: skippedRules.map(({ ruleId }) => ruleId),
    errors: skippedRules.map(({ ruleId, error }) => `${ruleId}: ${error}`),
  };
}

/** In a same-origin frame, its selectors start from the top of the page. */
function find(selector: string): Element | null {
  const inThisFrame = selector.split(" >>>iframe> ").at(-1);
  return inThisFrame ? AccessLint.querySelectorShadowAware(inThisFrame) : document.documentElement;
}
