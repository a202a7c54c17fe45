import { defineRule } from "../../rules/define-rule.ts";
import type { Step, Twins } from "./records.ts";

/** Boxes that overlap by no more than this are side by side, or one above the other. */
const SLACK = 4;

/**
 * WCAG lets the tab order differ from the layout, if it keeps the meaning. Fields in the wrong order do
 * not, and neither does a `tabindex` that runs against both the markup and the layout.
 */
export const focusOrder = defineRule(
  "keyboard",
  "focus-order",
  ({ steps }: Twins & { steps: Step[] }, { fail, ask }) =>
    runsOf(steps.filter(goesBack)).flatMap((run) => {
      const [{ from, to, reorderedBy, ancestors }] = run;
      const group = ancestors.find((ref) => run.every((step) => step.ancestors.includes(ref)));
      const swapsFields = run.some((step) => step.from.isField && step.to.isField);
      const signs = Number(run.length > 1) + Number(reorderedBy === "tabindex");
      if (group === undefined || (signs === 0 && !swapsFields)) return [];
      const verdict = swapsFields || signs === 2 ? fail : ask;
      return verdict(group, reorderedBy, { from: from.name, to: to.name });
    }),
);

function goesBack({ from: { box: a }, to: { box: b }, reorderedBy, isRightToLeft }: Step): boolean {
  const [isLeft, isRight] = [b.x + b.width <= a.x + SLACK, b.x >= a.x + a.width - SLACK];
  const [isAbove, isBelow] = [b.y + b.height <= a.y + SLACK, b.y >= a.y + a.height - SLACK];
  const [isBefore, isAfter] = isRightToLeft ? [isRight, isLeft] : [isLeft, isRight];
  if (!isAbove) return !isBelow && isBefore;
  // Up and across may be the top of the next column, unless the markup has it earlier too.
  return !isAfter || reorderedBy === "tabindex";
}

/** Steps that follow each other, or lie in one element, have one cause. */
function runsOf(steps: Step[]): [Step, ...Step[]][] {
  const runs: [Step, ...Step[]][] = [];
  for (const step of steps) {
    const last = runs.at(-1)?.at(-1);
    const continues = last?.to.ref === step.from.ref || last?.ancestors[0] === step.ancestors[0];
    if (continues) runs.at(-1)?.push(step);
    else runs.push([step]);
  }
  return runs;
}
