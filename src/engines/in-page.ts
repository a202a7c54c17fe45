import type { Frame } from "../browser/chrome/frame.ts";
import type { PageScript } from "../browser/chrome/page-script.ts";
import type { EngineId } from "../model/vocabulary.ts";
import { shouldRun } from "../rules/selection.ts";
import type { Engine, RuleFilter } from "./engine.ts";
import type { EngineOutput } from "./output.page.ts";

/** What the page script of an engine that runs inside the page exports. */
export interface EngineModule {
  rules(): string[];
  audit(ruleIds: string[]): EngineOutput | Promise<EngineOutput>;
}

export interface InPageEngine extends Engine {
  audit(frame: Frame, pass: RuleFilter): Promise<EngineOutput>;
}

export function inPageEngine(
  id: EngineId,
  version: string,
  script: PageScript<EngineModule>,
): InPageEngine {
  let allRules: string[] | undefined;
  return {
    version,
    async audit(frame, pass) {
      allRules ??= await frame.call(script, "rules");
      const rules = allRules.filter((rule) => shouldRun(id, rule, pass));
      if (rules.length === 0) return { results: [], skippedRules: [] };
      return frame.call(script, "audit", rules);
    },
  };
}
