import { NON_TEXT_RATIO } from "../../model/colour.ts";
import { defineRule, type Rule } from "../../rules/define-rule.ts";
import { contrastFrom } from "../../rules/rulings/contrast.ts";
import type { BarRecord, IndicatorRecord, ResponseRecord, ScrollerRecord } from "./records.ts";

export const focusVisible = defineRule(
  "keyboard",
  "focus-visible",
  ({ refs, sign, pixels }: IndicatorRecord, { fail, pass }) => {
    if (pixels?.change === false) return refs.map((ref) => fail(ref, "unchanged"));
    return pixels || sign !== "none" ? refs.map(pass) : undefined;
  },
);

/** 1.4.11 compares an indicator with the colours beside it. */
export const focusContrast = faintFocusRule("focus-contrast");
/** It does not compare two states, so a mere change of colour comes under 1.4.1. */
export const focusColourOnly = faintFocusRule("focus-colour-only");

function faintFocusRule(id: "focus-contrast" | "focus-colour-only"): Rule<IndicatorRecord> {
  return defineRule("keyboard", id, (record: IndicatorRecord, { fail, pass }) => {
    const { refs, sign, pixels, hasBrowserRing } = record;
    // WCAG exempts an indicator that the author has left as it is.
    if (sign === "plain" || hasBrowserRing) return refs.map(pass);
    if (!pixels) return undefined;
    const faint = pixels.faint;
    const isShape = faint?.isNewShape && sign !== "background";
    if (!faint || isShape !== (id === "focus-contrast")) return refs.map(pass);
    const contrast = contrastFrom(faint, NON_TEXT_RATIO);
    return refs.map((ref) => ({ ...fail(ref, "faint", contrast), contrast }));
  });
}

/** Whatever outline it has, nobody can see it, so the fault is that of the part that holds it. */
export function staysHidden({ hidden, sight, pixels }: IndicatorRecord): boolean {
  return hidden !== undefined && sight === "out-of-sight" && !pixels?.change;
}

export const focusHiddenContent = defineRule(
  "keyboard",
  "focus-hidden-content",
  (record: IndicatorRecord, { fail, pass }) => {
    if (!record.hidden || !record.sight) return undefined;
    const { part, firstStop } = record.hidden;
    return staysHidden(record) ? fail(part, "unseen", { tabStop: firstStop }) : pass(part);
  },
);

/** The fix is made to the bar, so the finding names that. */
export const focusObscured = defineRule(
  "keyboard",
  "focus-obscured",
  ({ refs: [bar], tabStop, stillHides }: BarRecord, { fail, pass }) => {
    if (stillHides === undefined) return undefined;
    return stillHides ? fail(bar, "covers", { tabStop }) : pass(bar);
  },
);

export const focusRemoved = defineRule(
  "keyboard",
  "focus-removed",
  ({ refs, response }: ResponseRecord, { fail, pass }) =>
    response && refs.map((ref) => (response.dropsFocus ? fail(ref, "dropped") : pass(ref))),
);

export const contextChangeOnFocus = defineRule(
  "keyboard",
  "context-change-on-focus",
  ({ refs, response }: ResponseRecord, { fail, pass }) =>
    response &&
    refs.map((ref) => {
      if (response.onFocus) return fail(ref, `${response.onFocus}OnFocus`);
      return response.onBlur ? fail(ref, `${response.onBlur}OnBlur`) : pass(ref);
    }),
);

/** The engines look for a tab stop inside. Where the arrows do nothing, their result stands. */
export const scrollsByArrows = defineRule(
  "keyboard",
  "scrollable-region-focusable",
  ({ refs: [ref], owner, arrowsScroll }: ScrollerRecord, { overrule }) =>
    arrowsScroll ? overrule(ref, "arrows", { owner }) : undefined,
);
