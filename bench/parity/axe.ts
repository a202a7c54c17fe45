import { AxeBuilder } from "@axe-core/playwright";
import axe from "axe-core";
import { withPlaywright } from "./playwright.ts";
import { type Conditions, positionsOf, type Reference } from "./runner.ts";

export async function axeReference(conditions: Conditions): Promise<Reference> {
  const rules = axe.getRules().map(({ ruleId }) => ruleId);
  const chosen = rules.filter((rule) => conditions.runs("axe", rule));
  const runner = await withPlaywright(conditions, async (page) => {
    const { violations } = await new AxeBuilder({ page }).withRules(chosen).analyze();
    const failures = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target }) => ({ rule: id, element: target.join(" ") })),
    );
    return page.evaluate(positionsOf, failures);
  });
  return { ...runner, rules };
}
