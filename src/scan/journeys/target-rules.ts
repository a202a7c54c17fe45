import { defineRule, type Verdict } from "../../rules/define-rule.ts";
import type { Target } from "./journey.page.ts";

type Used = Target & { wasFoundByCss: boolean; isPressed: boolean };

/** What is wrong with the control that a step of a journey uses. */
export function judgeTarget(used: Used): Verdict[] {
  return [...controlName(used), ...mouseOnly(used)];
}

const controlName = defineRule("content", "journey-control-name", (used: Used, { fail, pass }) =>
  used.wasFoundByCss && !used.hasWords ? fail(used.ref, "nameless") : pass(used.ref),
);

const mouseOnly = defineRule(
  "content",
  "click-without-focus",
  (used: Used, { fail, ask, pass }) => {
    const { ref, isPressed, access } = used;
    if (!isPressed || access === "own" || access === "indirect") return pass(ref);
    return (access === "none" ? fail : ask)(ref, "inJourney");
  },
);
