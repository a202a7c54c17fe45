import type { RawResult } from "../../engines/output.page.ts";
import { hexOf, roundRatio } from "../../model/colour.ts";
import type { Contrast } from "../../model/evidence.ts";
import type { Measured } from "./measure-frame.ts";
import type { Reading } from "./text-contrast.ts";

export const TEXT_RULES = [
  { id: "color-contrast", test: "text-contrast", normal: 4.5, large: 3 },
  { id: "color-contrast-enhanced", test: "text-contrast-enhanced", normal: 7, large: 4.5 },
] as const;

const FIELD_RATIO = 3;
/** Below this, two colours are the same to the eye. */
const INVISIBLE = 1.02;

/** A result, or a sentence that says why the text passes. Nothing if the screenshots cannot tell. */
export function judgeText(
  { ref, style, exempt, readings, isComplete, moves }: Measured & { kind: "text" },
  rule: (typeof TEXT_RULES)[number],
  mustShow: boolean,
): RawResult | string | undefined {
  if (exempt) return exempt;
  const sorted = readings.toSorted((a, b) => a.ratio - b.ratio);
  const [low, high] = [sorted[0], sorted.at(-1)];
  const isTransparent = style.fill?.alpha === 0 && style.outline === null;
  if (isTransparent || !low || !high) {
    return isComplete || isTransparent ? "Chrome paints none of its text." : undefined;
  }
  const required = style.isLarge ? rule.large : rule.normal;
  const contrast = contrastFrom(low, required, high);
  const { ratio, highestRatio, foreground, background } = contrast;
  const range = highestRatio ? `${ratio}:1 to ${highestRatio}:1` : `${ratio}:1`;
  const painted = `Chrome paints the text ${foreground} on ${background}${highestRatio ? " at its faintest" : ""}, with a contrast of ${range}. It needs ${required}:1.`;
  const result = (outcome: RawResult["outcome"], more = ""): RawResult => {
    return { ref, rule: rule.test, outcome, message: `${painted} ${more}`, contrast };
  };
  if (moves) return result("cantTell", "Its background moves, so this is one moment of many.");
  if (low.ratio >= required) return isComplete ? painted : undefined;
  if (high.ratio >= required) return result("cantTell");
  if (high.ratio < INVISIBLE && !mustShow) {
    return result("cantTell", "It cannot be seen at all, so it may be hidden on purpose.");
  }
  return result("failed");
}

/** A field with no edge at all may be marked in some way that we do not measure. */
export function judgeField({ ref, readings: [edge] }: Measured): RawResult[] {
  if (!edge || edge.ratio < INVISIBLE || edge.ratio >= FIELD_RATIO) return [];
  const contrast = contrastFrom(edge, FIELD_RATIO);
  const message = `Only its edge shows where this field is. Chrome paints that ${contrast.foreground} on ${contrast.background}, with a contrast of ${contrast.ratio}:1. It needs ${FIELD_RATIO}:1.`;
  return [{ ref, rule: "field-contrast", outcome: "failed", message, contrast }];
}

export function contrastFrom(low: Reading, required: number, high: Reading = low): Contrast {
  const [ratio, highestRatio] = [roundRatio(low.ratio), roundRatio(high.ratio)];
  return {
    ratio,
    required,
    foreground: hexOf(low.foreground),
    background: hexOf(low.background),
    ...(highestRatio > ratio && { highestRatio }),
  };
}
