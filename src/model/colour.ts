// Free of zod and Node, so that page scripts can import it.

/** An opaque sRGB colour, as 0xRRGGBB. Screenshots have millions, so it is a plain number. */
export type Colour = number;

/** The colours at one point of some text, or of an edge. */
export interface Reading {
  ratio: number;
  foreground: Colour;
  background: Colour;
}

const LINEAR = Float64Array.from({ length: 256 }, (_, byte) => {
  const value = byte / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});

/** What WCAG asks of graphics, and of signs such as a focus indicator. */
export const NON_TEXT_RATIO = 3;

export function colourOf(red: number, green: number, blue: number): Colour {
  return (Math.round(red) << 16) | (Math.round(green) << 8) | Math.round(blue);
}

/** WCAG's contrast ratio, from 1 to 21. */
export function contrastOf(one: Colour, other: Colour): number {
  const [a, b] = [luminanceOf(one), luminanceOf(other)];
  return (Math.max(a, b) + 0.05) / (Math.min(a, b) + 0.05);
}

/** The largest difference in one channel, from 0 to 255. */
export function differenceOf(one: Colour, other: Colour): number {
  const at = (shift: number): number => Math.abs(channel(one, shift) - channel(other, shift));
  return Math.max(at(16), at(8), at(0));
}

/** Whether each channel lies between those of two other colours. */
export function liesBetween(colour: Colour, one: Colour, other: Colour): boolean {
  return [16, 8, 0].every(
    (shift) =>
      (channel(colour, shift) - channel(one, shift)) *
        (channel(colour, shift) - channel(other, shift)) <=
      0,
  );
}

/** A translucent colour painted over an opaque one. */
export function over(top: Colour, alpha: number, bottom: Colour): Colour {
  const at = (shift: number): number =>
    channel(top, shift) * alpha + channel(bottom, shift) * (1 - alpha);
  return alpha === 1 ? top : colourOf(at(16), at(8), at(0));
}

export function hexOf(colour: Colour): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

export function parseHex(hex: string): Colour {
  return Number.parseInt(hex.slice(1), 16);
}

/** Rounded down, so that a ratio that fails never reads as one that passes. */
export function roundRatio(ratio: number): number {
  return Math.floor(ratio * 100 + 1e-9) / 100;
}

function luminanceOf(colour: Colour): number {
  const at = (shift: number): number => LINEAR[channel(colour, shift)] ?? 0;
  return 0.2126 * at(16) + 0.7152 * at(8) + 0.0722 * at(0);
}

function channel(colour: Colour, shift: number): number {
  return (colour >> shift) & 255;
}
