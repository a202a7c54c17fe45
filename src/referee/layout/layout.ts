import { pageScript } from "../../browser/chrome/page-script.ts";
import { wholeFrame } from "../../browser/frames/examination.ts";
import type { Cap } from "../../model/page.ts";
import { isLayoutRule, judgeLayout } from "../../rules/rulings/layout.ts";
import type { PartInput, PartOutput } from "../part.ts";
import type { SearchedRule } from "./layout.page.ts";

const script = pageScript<typeof import("./layout.page.ts")>("layout");

/** In one document. Each needs some dozens of hit tests. */
const MOST_TARGETS = 500;

const TARGETS_CAPPED: Cap = {
  what: "targets",
  limit: MOST_TARGETS,
  note: `Only some of the small targets were measured, since time ran out or the page has over ${MOST_TARGETS}. For the rest, the engines' results stand.`,
  rules: ["target-size"],
};

/** Asks how Chrome laid the page out: lines of text, tables, and where clicks land. */
export async function layout(input: PartInput): Promise<PartOutput> {
  const { frame, claims, deadline } = input;
  const rules = searchedRules(input);
  const found = await frame.call(script, "search", rules);
  const targets = found.filter(({ rule }) => rule === "target-size");
  const own = [
    ...found.filter(({ rule }) => rule !== "target-size"),
    ...targets.slice(0, MOST_TARGETS),
  ];
  const claimed = claims.flatMap(({ rule: { id }, ref }) =>
    isLayoutRule(id) ? { rule: id, ref } : [],
  );
  const observed = await frame.call(script, "observe", own, claimed, deadline.remaining);

  const measured = observed.filter(({ rule, isOwn }) => isOwn && rule === "target-size");
  const isCapped = measured.length < targets.length;
  return {
    rulings: observed.flatMap(({ rule, ref, facts, isOwn }) => {
      const ruling = judgeLayout(rule, facts);
      return isOwn || ruling?.outcome !== "failed" ? { rule, ref, ruling } : [];
    }),
    examined: rules.map((rule) => ({
      ...wholeFrame(frame, [rule]),
      ...(rule === "target-size" && {
        judged: measured.map(({ ref }) => ref),
        candidates: targets.map(({ ref }) => ref),
      }),
    })),
    caps: isCapped ? [TARGETS_CAPPED] : [],
  };
}

function searchedRules({ colourOnly, level }: PartInput): SearchedRule[] {
  if (colourOnly) return ["link-in-text-block"];
  const atLevelA: SearchedRule[] = ["link-in-text-block", "duplicate-id-aria"];
  return level === "A" ? atLevelA : [...atLevelA, "target-size"];
}
