import type { Ref } from "../browser/dom/refs.page.ts";
import type { Examination } from "../browser/frames/examination.ts";
import type { LocatedResult } from "../engines/locate-results.ts";
import type { Observation, Target } from "../model/scan-result.ts";
import { ruleFor } from "../rules/catalog.ts";
import { ANSWERED_BY_CHECKS } from "../rules/questions.ts";

interface Prompt {
  frame: string;
  ref: Ref;
  rule: string;
  locator: string;
}

/** What the engines could only guess about a page at rest, until one of our checks tries the element. */
export class EnginePrompts {
  private readonly prompts = new Map<Observation["viewport"], Prompt[]>();

  add(results: LocatedResult[], viewport: Observation["viewport"]): void {
    const added = results
      .filter(({ rule }) => ANSWERED_BY_CHECKS[rule.id])
      .map(({ element: { frame, ref }, rule, description: { locator } }) => {
        return { frame: frame.id, ref, rule: rule.id, locator };
      });
    this.prompts.set(viewport, [...(this.prompts.get(viewport) ?? []), ...added]);
  }

  /** Overrules those on which a check has found nothing. Call it after adding the check's results. */
  settle(
    check: string,
    examined: Examination[],
    viewport: Observation["viewport"],
    targets: Map<string, Target>,
  ): void {
    for (const prompt of this.prompts.get(viewport) ?? []) {
      if (!examined.some((each) => answers(each, prompt))) continue;
      const said = (targets.get(prompt.locator)?.observations ?? []).filter(
        (each) => each.viewport === viewport && ruleFor(each).id === prompt.rule,
      );
      if (said.some(({ engine }) => engine === "quorum")) continue;
      for (const each of said) each.overruled ??= `The ${check} check tried it, and it passes.`;
    }
  }
}

function answers(
  { frame, rules, judged, candidates, steps }: Examination,
  prompt: Prompt,
): boolean {
  if (steps || frame.id !== prompt.frame || !rules?.includes(prompt.rule)) return false;
  if (judged !== "all" && judged.includes(prompt.ref)) return true;
  return (
    ANSWERED_BY_CHECKS[prompt.rule] === "searched" && candidates?.includes(prompt.ref) === false
  );
}
