import { backgroundOf } from "../../browser/dom/backgrounds.page.ts";
import { type CssColour, readColour } from "../../browser/dom/css-colour.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { type Colour, contrastOf, over, type Reading } from "../../model/colour.ts";
import type { PaintedText } from "./texts.page.ts";

const SHADOW = /(\w+\([^)]*\)) (\S+)px (\S+)px (\S+)px/g;

/** What the styles say about some text. Screenshots say the rest. */
export interface TextStyle {
  fontSize: number;
  /** At least 18 point, or 14 point and bold. */
  isLarge: boolean;
  /** Null if the letters show an image or a gradient. */
  fill: CssColour | null;
  outline: Colour | null;
  hasShadow: boolean;
  /** No ancestor has an image or an effect, so one screenshot is likely to be enough. */
  looksPlain: boolean;
  /** Its colours by the styles, if it looks plain. */
  styled?: Reading;
}

export function styleOf({ element, pseudo }: Pick<PaintedText, "element" | "pseudo">): TextStyle {
  const style = getComputedStyle(element, pseudo);
  const fontSize = Number.parseFloat(style.fontSize);
  const points = Math.round(fontSize * 75) / 100;
  const isSvg = element instanceof SVGElement;
  const fill = readColour(isSvg ? style.fill : style.webkitTextFillColor);
  const stroke = readColour(isSvg ? style.stroke : style.webkitTextStrokeColor);
  const strokeWidth = Number.parseFloat(isSvg ? style.strokeWidth : style.webkitTextStrokeWidth);
  const looksPlain =
    !isSvg &&
    style.textShadow === "none" &&
    style.color === style.webkitTextFillColor &&
    hasPlainBackground(element);
  return {
    fontSize,
    isLarge: points >= (Number(style.fontWeight) >= 700 ? 13.99 : 18),
    fill: fill.alpha < 1 && textBackgroundOf(element) ? null : fill,
    outline: strokeWidth >= 0.5 && stroke.alpha === 1 ? stroke.colour : null,
    looksPlain,
    styled: looksPlain ? readingOn(backgroundOf(element), fill) : undefined,
    hasShadow: shadowsOf(style).some((shadow) => !thickensLetters(shadow, fill)),
  };
}

export function readingOn(background: Colour, { colour, alpha }: CssColour): Reading {
  const foreground = over(colour, alpha, background);
  return { ratio: contrastOf(foreground, background), foreground, background };
}

/** The element whose background is clipped to this text. */
export function textBackgroundOf(element: Element): Element | undefined {
  return [...renderedLineage(element)].find((each) =>
    getComputedStyle(each).backgroundClip.includes("text"),
  );
}

function hasPlainBackground(element: Element): boolean {
  let isCovered = false;
  for (const each of renderedLineage(element)) {
    const { backgroundImage, backgroundColor, opacity, filter, mixBlendMode } =
      getComputedStyle(each);
    if (opacity !== "1" || filter !== "none" || mixBlendMode !== "normal") return false;
    if (!isCovered && backgroundImage !== "none") return false;
    isCovered ||= readColour(backgroundColor).alpha === 1;
  }
  return true;
}

function shadowsOf({ textShadow }: CSSStyleDeclaration): (CssColour & { reach: number })[] {
  return [...textShadow.matchAll(SHADOW)]
    .map(([, colour = "", ...lengths]) => ({
      ...readColour(colour),
      reach: Math.max(...lengths.map((length) => Math.abs(Number(length)))),
    }))
    .filter(({ alpha }) => alpha > 0);
}

/** A thin shadow in the colour of the text is part of the letters, and not of their background. */
function thickensLetters(shadow: CssColour & { reach: number }, fill: CssColour): boolean {
  return shadow.reach <= 1 && contrastOf(shadow.colour, fill.colour) < 1.5;
}
