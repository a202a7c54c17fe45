import type { Frame } from "../../browser/chrome/frame.ts";
import type { RawResult } from "../../engines/output.page.ts";
import type { Cap } from "../../model/page.ts";
import { type Decisions, inEveryFrame, passedAmong, type RefereeInput } from "../part.ts";
import { judgeField, judgeText, TEXT_RULES } from "./judge.ts";
import { MAX_STEPS, type Measured, measureFrame } from "./measure-frame.ts";
import { shownInLight } from "./shown-in-light.ts";

const STOPPED_EARLY: Cap = {
  what: "pixels",
  limit: MAX_STEPS,
  note: `Contrast was measured on only a part of the page, since time ran out or the page has over ${MAX_STEPS} screens. For the rest, the engines' results stand.`,
  rules: [...TEXT_RULES.map(({ id }) => id), "field-contrast"],
};

/** Decides the contrast of text and fields by what Chrome paints. */
export function pixels(input: RefereeInput): Promise<Decisions> {
  return inEveryFrame(input, async (frame, fromEngines) => {
    const { measured, stoppedEarly } = await measureFrame(frame, input.deadline);
    const { results, passes } = judgeFrame(frame, measured, input);
    const passed = passedAmong(fromEngines, ({ rule, element }) =>
      passes.get(`${rule.id} ${element.ref}`),
    );
    return { passed, results, caps: stoppedEarly ? [STOPPED_EARLY] : [] };
  });
}

function judgeFrame(
  frame: Frame,
  measured: Measured[],
  { level, tab }: RefereeInput,
): { results: RawResult[]; passes: Map<string, string> } {
  if (tab.colourMode === "light") {
    const readable = measured.filter(({ readings }) => readings.some(({ ratio }) => ratio >= 1.5));
    shownInLight.set(frame, new Set(readable.map(({ ref }) => ref)));
  }
  const results: RawResult[] = [];
  const passes = new Map<string, string>();
  for (const each of measured) {
    if (each.kind === "field") {
      results.push(...judgeField(each));
      continue;
    }
    const mustShow = shownInLight.get(frame)?.has(each.ref) ?? false;
    for (const rule of TEXT_RULES.slice(0, level === "AAA" ? 2 : 1)) {
      const judged = judgeText(each, rule, mustShow);
      if (typeof judged === "string") passes.set(`${rule.id} ${each.ref}`, judged);
      else if (judged) results.push(judged);
    }
  }
  return { results, passes };
}
