import type { Ref } from "../../browser/dom/refs.page.ts";
import type { Examination } from "../../browser/frames/examination.ts";
import { groupBy } from "../../model/group.ts";
import type { RuleId } from "../../rules/catalog/index.ts";
import type { Verdict } from "../../rules/define-rule.ts";

/** These look at the whole page at rest. */
const AT_REST: RuleId[] = ["pause-stop-hide", "no-autoplay-audio", "flashing"];
/** Whatever is no longer a control passes these, even on a page where none was operated. */
const ON_CONTROLS: RuleId[] = [
  "click-without-focus",
  "widget-keyboard",
  "hover-only-content",
  "pointer-cancellation",
];

/** A verdict, and how it was reached. */
export interface Judged {
  verdict: Verdict;
  steps: string[];
  /** It is about the control that was operated, and not about what that led to. */
  isOnControl: boolean;
}

/** The failures that two twins have in common, reworded for the twins that were not operated. */
export function sharedFaults(one: Judged[], other: Judged[]): Verdict[] {
  const faultsOf = (judged: Judged[]): Verdict[] =>
    judged.flatMap(({ verdict, isOnControl }) =>
      isOnControl && verdict.outcome === "failed" ? verdict : [],
    );
  return faultsOf(one)
    .filter(({ rule, message }) =>
      faultsOf(other).some((each) => each.rule === rule && each.message === message),
    )
    .map((fault) => ({
      ...fault,
      message: `${fault.message} This was seen on two controls that are built like it.`,
    }));
}

/** What history may rely on. `candidates` are all the page's controls, if the search found them all. */
export function examinationsOf(
  judged: Judged[],
  candidates: Ref[] | undefined,
): Omit<Examination, "frame">[] {
  // Later steps depend on the fault, so a state goes by the step that opened it.
  const groups = groupBy(
    judged,
    ({ verdict, steps, isOnControl }) => `${verdict.rule} ${isOnControl || steps[0]}`,
  );
  const byVerdict = [...groups.values()].map((group) => {
    const [{ verdict, steps, isOnControl }] = group;
    return isOnControl
      ? {
          rules: [verdict.rule],
          judged: [...new Set(group.map((each) => each.verdict.ref))],
          candidates,
        }
      : { rules: [verdict.rule], judged: "all" as const, steps: steps.slice(0, 1) };
  });
  return [
    ...byVerdict,
    { rules: AT_REST, judged: "all" },
    { rules: ON_CONTROLS, judged: [], candidates },
  ];
}
