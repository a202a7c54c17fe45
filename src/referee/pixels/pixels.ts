import type { Frame } from "../../browser/chrome/frame.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import type { Examination } from "../../browser/frames/examination.ts";
import { distinct } from "../../model/group.ts";
import type { Cap } from "../../model/page.ts";
import {
  judgeField,
  judgeText,
  judgeUnmeasured,
  type MeasuredText,
  needsSecondLook,
  TEXT_RULES,
  type TextRule,
} from "../../rules/rulings/contrast.ts";
import { keyOf, type PartInput, type PartOutput } from "../part.ts";
import { MAX_STEPS, type Measured, measureFrame, script } from "./measure-frame.ts";
import { shownInLight } from "./shown-in-light.ts";

const STOPPED_EARLY: Cap = {
  what: "pixels",
  limit: MAX_STEPS,
  note: `Contrast was measured on only a part of the page, since time ran out or the page has over ${MAX_STEPS} screens. For the rest, the engines' results stand.`,
  rules: [...TEXT_RULES.map(({ id }) => id), "field-contrast"],
};

/** Asks Chrome what it paints for each text and field. */
export async function pixels({ frame, claims, level, deadline }: PartInput): Promise<PartOutput> {
  const rules = TEXT_RULES.slice(0, level === "AAA" ? 2 : 1);
  const failed = new Set(
    claims.filter((each) => each.wasFailed).map(({ rule, ref }) => keyOf(rule.id, ref)),
  );
  const isDoubtful = (each: Measured): boolean =>
    each.kind === "text" &&
    rules.some(
      (rule) =>
        !failed.has(keyOf(rule.id, each.ref)) && needsSecondLook(factsOf(each, frame), rule),
    );
  const { measured, stoppedEarly } = await measureFrame(frame, isDoubtful, deadline);
  if (frame.tab.colourMode === "light") {
    const shown = measured.filter(({ readings }) => readings.some(({ ratio }) => ratio >= 1.5));
    shownInLight.set(frame, new Set(shown.map(({ ref }) => ref)));
  }

  const texts = new Map(
    measured.flatMap((each) =>
      each.kind === "text" && each.isInScope ? [[each.ref, factsOf(each, frame)]] : [],
    ),
  );
  const fields = measured.filter(({ kind }) => kind === "field");
  const claimed = claims.filter(
    ({ rule, ref }) => !texts.has(ref) && rules.some(({ id }) => id === rule.id),
  );
  const ofTexts = rules.flatMap((rule) =>
    [...texts].map(([ref, text]) => ({ rule: rule.id, ref, ruling: judgeText(text, rule) })),
  );
  const ofFields = fields.map(({ ref, readings: [edge], textInside = [] }) => {
    // Its placeholder may have come into view before its edges did.
    const field = { edge, textInside: [...textInside, ...(texts.get(ref)?.readings ?? [])] };
    return { rule: "field-contrast", ref, ruling: judgeField(field) };
  });
  const ofOthers = await judgeOthers(frame, distinct(claimed.map(({ ref }) => ref)), texts, rules);
  const examined: Examination[] = [
    ...rules.map(({ id }) => ({
      frame,
      rules: [id],
      candidates: [...texts.keys()],
      judged: ofTexts.filter(({ rule, ruling }) => rule === id && ruling).map(({ ref }) => ref),
    })),
    {
      frame,
      rules: ["field-contrast"],
      candidates: fields.map(({ ref }) => ref),
      judged: fields.filter(({ isComplete }) => isComplete).map(({ ref }) => ref),
    },
  ];
  return {
    rulings: [...ofTexts, ...ofFields, ...ofOthers],
    examined,
    caps: stoppedEarly ? [STOPPED_EARLY] : [],
  };
}

/** Elements that an engine names, and that paint no text of their own. */
async function judgeOthers(
  frame: Frame,
  refs: Ref[],
  texts: Map<Ref, MeasuredText>,
  rules: TextRule[],
): Promise<PartOutput["rulings"]> {
  const described = refs.length > 0 ? await frame.call(script, "describeUnmeasured", refs) : [];
  return refs.flatMap((ref, index) => {
    const facts = described[index];
    const inner = facts?.inner.flatMap((each) => texts.get(each) ?? []) ?? [];
    // Text that came after the screenshots was not measured.
    if (!facts || inner.length < facts.inner.length) return [];
    return rules.map((rule) => ({
      rule: rule.id,
      ref,
      ruling: judgeUnmeasured({ ...facts, inner }, rule),
    }));
  });
}

function factsOf(
  { style, ref, ...measured }: Measured & { kind: "text" },
  frame: Frame,
): MeasuredText {
  return {
    ...measured,
    isLarge: style.isLarge,
    isTransparent: style.fill?.alpha === 0 && style.outline === null,
    styled: style.styled,
    showsInLight: frame.tab.colourMode === "dark" && !!shownInLight.get(frame)?.has(ref),
  };
}
