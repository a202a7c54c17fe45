import {
  type Colour,
  colourOf,
  contrastOf,
  differenceOf,
  hexOf,
  over,
  parseHex,
} from "../../model/colour.ts";
import type { Contrast } from "../../model/evidence.ts";
import type { Shade } from "./palette.ts";

/** The percentages that every version of Tailwind has. */
export const PERCENTAGES = [10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 95, 100];
/** Chrome rounds where it blends. */
const [MARGIN, TOLERANCE] = [0.02, 3];

/** A colour as the styles give it. */
export interface Paint {
  colour: Colour;
  alpha: number;
}

/** One place where it failed. */
export interface Use {
  contrast: Contrast;
  /** Of the element and its ancestors together. */
  opacity: number;
}

export type Step = Paint & { name?: string };

/** The nearest step of a colour's scale that passes in every use: less translucent, or else another shade. */
export function passingStep(
  paint: Paint,
  side: "foreground" | "background",
  uses: Use[],
  scale: Shade[] = [],
): Step | undefined {
  // What lies behind a translucent background was not measured.
  const mayBlend = paint.alpha < 1 && side === "foreground";
  const alphas = PERCENTAGES.map((each) => each / 100).filter(
    (alpha) => alpha > paint.alpha + 0.01 && (mayBlend || alpha === 1),
  );
  const byNearness = scale
    .filter(({ colour }) => colour !== paint.colour)
    .sort((a, b) => contrastOf(a.colour, paint.colour) - contrastOf(b.colour, paint.colour));
  const steps: Step[] = [
    ...alphas.map((alpha) => ({ colour: paint.colour, alpha })),
    ...byNearness.map((shade) => ({ ...shade, alpha: 1 })),
  ];
  return steps.find((step) => uses.every((use) => passes(step, paint, side, use)));
}

/** The lowest of these opacities at which every use passes, going by what is painted at `current`. */
export function passingOpacity(current: number, steps: number[], uses: Use[]): number | undefined {
  return steps.find(
    (step) =>
      step > current &&
      uses.every(({ contrast: { foreground, background, required } }) => {
        const [text, behind] = [parseHex(foreground), parseHex(background)];
        return contrastOf(stronger(text, behind, step / current), behind) >= required + MARGIN;
      }),
  );
}

export function cssOf({ colour, alpha }: Paint): string {
  const suffix = Math.round(alpha * 255).toString(16);
  return hexOf(colour) + (alpha < 1 ? suffix.padStart(2, "0") : "");
}

function passes(
  step: Paint,
  paint: Paint,
  side: "foreground" | "background",
  { contrast, opacity }: Use,
): boolean {
  const [front, behind] = [parseHex(contrast.foreground), parseHex(contrast.background)];
  if (side === "background") return contrastOf(front, step.colour) >= contrast.required;
  // An element that fades in was measured once it had.
  const isFaded = differenceOf(over(paint.colour, paint.alpha, behind), front) > TOLERANCE;
  const alpha = step.alpha * (isFaded ? opacity : 1);
  const margin = alpha < 1 || contrast.highestRatio ? MARGIN : 0;
  return contrastOf(over(step.colour, alpha, behind), behind) >= contrast.required + margin;
}

function stronger(text: Colour, behind: Colour, factor: number): Colour {
  const at = (shift: number): number => {
    const [own, other] = [(text >> shift) & 255, (behind >> shift) & 255];
    return Math.min(255, Math.max(0, other + (own - other) * factor));
  };
  return colourOf(at(16), at(8), at(0));
}
