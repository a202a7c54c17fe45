import { differenceOf, hexOf, type Reading, roundRatio } from "../../model/colour.ts";
import type { Contrast } from "../../model/evidence.ts";
import { ask, askOnce, fail, pass, type Ruling } from "./ruling.ts";

export const TEXT_RULES = [
  { id: "color-contrast", normal: 4.5, large: 3 },
  { id: "color-contrast-enhanced", normal: 7, large: 4.5 },
] as const;

export type TextRule = (typeof TEXT_RULES)[number];

const FIELD_RATIO = 3;
/** Below this, two colours are the same to the eye. */
const INVISIBLE = 1.02;

export type Exemption = "symbols" | "icon" | "inactive";

/** What screenshots show of the text that one element paints. */
export interface MeasuredText {
  exempt?: Exemption;
  isLarge: boolean;
  isTransparent: boolean;
  /** Its colours by the styles, unless an image or an effect plays a part. */
  styled?: Reading;
  /** None if nothing of it is painted. */
  readings: Reading[];
  /** With the page scrolled to another position. */
  secondReadings?: Reading[];
  /** False if some of it may show, but could not be measured. */
  isComplete: boolean;
  /** Its background is a video or an animation. */
  moves: boolean;
  /** It could be read in light mode. If it vanishes in dark mode, nobody meant to hide it. */
  showsInLight: boolean;
}

export function judgeText(text: MeasuredText, rule: TextRule): Ruling | undefined {
  if (text.exempt) return pass(text.exempt);
  const required = text.isLarge ? rule.large : rule.normal;
  const readings = readingsThatCount(text, required).toSorted((a, b) => a.ratio - b.ratio);
  const [low, high] = [readings[0], readings.at(-1)];
  if (text.isTransparent || !low || !high) {
    return text.isComplete || text.isTransparent ? pass("unpainted") : undefined;
  }
  const contrast = contrastFrom(low, required, high);
  const values = describe(contrast);
  // Texts that are painted alike raise one question.
  const open = { contrast, sameQuestion: Object.values(values).join() };
  if (text.moves) return { ...ask("paintedOnMoving", values), ...open };
  if (low.ratio >= required) {
    return text.isComplete || isAsStyled(readings, text) ? pass("painted", values) : undefined;
  }
  if (high.ratio >= required) return { ...ask("painted", values), ...open };
  if (high.ratio < INVISIBLE && !text.showsInLight) {
    return { ...ask("paintedUnseen", values), ...open };
  }
  return { ...fail("painted", values), contrast };
}

/** Whether something that lay over the text only at one scroll position may explain a ruling. */
export function needsSecondLook(text: MeasuredText, rule: TextRule): boolean {
  const { outcome } = judgeText(text, rule) ?? {};
  if (text.moves || isAsStyled(text.readings, text)) return false;
  return outcome === "failed" || (outcome === "cantTell" && text.styled !== undefined);
}

/** An element that an engine names, and whose own text no screenshot shows. */
export interface UnmeasuredText {
  /** The colours of an option in a closed list, of an empty field, or of a symbol in code. */
  styled?: Reading & { isLarge: boolean };
  isOption?: boolean;
  /** It has such text, on a background that the styles do not give. */
  isUnknown: boolean;
  /** The text that its descendants paint. */
  inner: MeasuredText[];
}

export function judgeUnmeasured(text: UnmeasuredText, rule: TextRule): Ruling | undefined {
  const { styled, inner, isUnknown } = text;
  if (isUnknown) return undefined;
  if (styled) {
    const required = styled.isLarge ? rule.large : rule.normal;
    const { ratio, foreground, background } = contrastFrom(styled, required);
    // Some systems paint options in the page's colours, and others in their own.
    if (styled.ratio < required)
      return text.isOption ? askOnce("options") : askOnce(foreground, background);
    return pass("styled", { ratio, foreground, background, required });
  }
  if (inner.length === 0) return pass("unpainted");
  const passes = inner.every((each) => judgeText(each, rule)?.outcome === "passed");
  return passes ? pass("innerTextPasses") : undefined;
}

export interface MeasuredField {
  edge: Reading | undefined;
  /** Of its placeholder, and of a label that lies in it. */
  textInside: Reading[];
}

export function judgeField({ edge, textInside }: MeasuredField): Ruling | undefined {
  // Text that can be read shows where the field is.
  if (textInside.some(({ ratio }) => ratio >= FIELD_RATIO)) return undefined;
  // A field with no edge at all may be marked in some way that we do not measure.
  if (!edge || edge.ratio < INVISIBLE || edge.ratio >= FIELD_RATIO) return undefined;
  const contrast = contrastFrom(edge, FIELD_RATIO);
  const { ratio, foreground, background, required } = contrast;
  return { ...fail("faintEdge", { ratio, foreground, background, required }), contrast };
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

/** Text that looks as its styles say at the second position lay under a shadow at the first. */
function readingsThatCount(text: MeasuredText, required: number): Reading[] {
  const { readings, secondReadings = [] } = text;
  if (isAsStyled(secondReadings, text)) return secondReadings;
  const differs = secondReadings.some(({ ratio }) => ratio >= required);
  return differs ? [...readings, ...secondReadings] : readings;
}

function isAsStyled(readings: Reading[], { styled }: MeasuredText): boolean {
  if (!styled || readings.length === 0) return false;
  return readings.every(
    ({ foreground, background }) =>
      differenceOf(foreground, styled.foreground) <= 1 &&
      differenceOf(background, styled.background) <= 1,
  );
}

function describe(contrast: Contrast): { colours: string; range: string; required: number } {
  const { ratio, highestRatio, foreground, background, required } = contrast;
  return {
    colours: `${foreground} on ${background}${highestRatio ? " at its faintest" : ""}`,
    range: highestRatio ? `${ratio}:1 to ${highestRatio}:1` : `${ratio}:1`,
    required,
  };
}
