import { adopt } from "../../browser/dom/adopted-sheets.page.ts";
import { readColour } from "../../browser/dom/css-colour.page.ts";
import { allRoots } from "../../browser/dom/traversal.page.ts";
import { hexOf } from "../../model/colour.ts";
import { type TextStyle, textBackgroundOf } from "./text-style.page.ts";
import type { PaintedText } from "./texts.page.ts";

/**
 * - `hidden`: no letters, so that what lies behind them shows.
 * - `solid`: opaque letters, so thick that their colour shows without any smoothing.
 * - `marked`: the letters in their true shape, in a colour that tells where they are.
 * - `bold`: as `solid`, but thin enough for a plain background to show between the letters.
 */
export type TextPaint = "hidden" | "solid" | "marked" | "bold";

const ATTRIBUTE = "data-a11y-quorum-paint";
/** It matches every element, and outranks any selector with fewer ids. */
const WEIGHT = ":not(#a#b#c#d#e#f)";
const THICKNESS = "4px";
const MARKER = "#f0f";
const OPAQUE = "rgb(from currentcolor r g b / calc(alpha * 1000))";
const PSEUDOS = ["", "::before", "::after", "::placeholder", "::file-selector-button"];

type Declarations = Record<string, string>;
type Overrides = Partial<Record<TextPaint, Declarations>>;

const STILL: Declarations = { transition: "none" };
const PLAIN: Declarations = {
  ...STILL,
  "text-decoration-color": "transparent",
  "caret-color": "transparent",
};
const PAINTS: Record<TextPaint, Declarations> = {
  hidden: letters("transparent", "0"),
  solid: letters(OPAQUE, THICKNESS),
  marked: letters(MARKER, "0"),
  bold: letters(OPAQUE, "1px"),
};

/** Paints the text of a document in other ways, without moving any. */
export class Repainting {
  private readonly sheet = new CSSStyleSheet();
  private readonly remove = adopt(this.sheet, [...allRoots()]);
  private readonly marked = new Set<Element>();
  /** For text that does not take its colour from `color`. Elements name theirs by its position. */
  private readonly overrides: string[] = [];

  private readonly isPart: boolean;

  /** With `only`, the other elements keep their paint, and Chrome need not style them again. */
  constructor(only?: Element[]) {
    this.isPart = only !== undefined;
    for (const element of only ?? []) this.mark(element, "");
  }

  /** Call it while the page has its own styles. */
  include(texts: (PaintedText & { style: TextStyle })[]): void {
    const wanted = texts.flatMap(({ element, pseudo, style }) =>
      overridesFor(element, pseudo, style),
    );
    for (const [element, overrides] of wanted) {
      const text = JSON.stringify(overrides);
      const index = this.overrides.includes(text)
        ? this.overrides.indexOf(text)
        : this.overrides.push(text) - 1;
      this.mark(element, String(index));
    }
  }

  show(paint: TextPaint): void {
    const special = this.overrides.map((text, index) => {
      const own = `[${ATTRIBUTE}~="${index}"]`;
      return this.rule(own, ["", "::placeholder"], (JSON.parse(text) as Overrides)[paint] ?? {});
    });
    this.write([this.ruleForAll({ ...PLAIN, ...PAINTS[paint] }), ...special]);
  }

  end(): void {
    // In two steps, since the way back would otherwise start the page's transitions.
    this.write([this.ruleForAll(STILL)]);
    document.documentElement.getBoundingClientRect();
    for (const element of this.marked) element.removeAttribute(ATTRIBUTE);
    this.remove();
  }

  private mark(element: Element, value: string): void {
    element.setAttribute(ATTRIBUTE, `${element.getAttribute(ATTRIBUTE) ?? ""} ${value}`);
    this.marked.add(element);
  }

  private ruleForAll(declarations: Declarations): string {
    return this.rule(this.isPart ? `[${ATTRIBUTE}]` : "*", PSEUDOS, declarations);
  }

  private rule(selector: string, pseudos: string[], declarations: Declarations): string {
    const selectors = pseudos.map((pseudo) => selector + (this.isPart ? WEIGHT : "") + pseudo);
    const body = Object.entries(declarations).map(
      ([name, value]) => `${name}: ${value} !important;`,
    );
    return `${selectors.join(", ")} { ${body.join(" ")} }`;
  }

  /** In a layer, `!important` outranks that of any selector outside it. But a layer restyles the whole page. */
  private write(rules: string[]): void {
    this.sheet.replaceSync(this.isPart ? rules.join(" ") : `@layer { ${rules.join(" ")} }`);
  }
}

function overridesFor(
  element: Element,
  pseudo: string | undefined,
  { fill, hasShadow }: TextStyle,
): [Element, Overrides][] {
  const { color, textShadow } = getComputedStyle(element, pseudo);
  const found: [Element, Overrides][] = [];
  if (textShadow !== "none" && !hasShadow) {
    const none = { "text-shadow": "none" };
    found.push([element, { hidden: none, marked: none }]);
  }
  if (!fill) {
    const none = { background: "none" };
    found.push([element, { solid: letters("transparent", THICKNESS) }]);
    found.push([textBackgroundOf(element) ?? element, { hidden: none, marked: none }]);
    return found;
  }
  const solid = fill.alpha > 0 ? hexOf(fill.colour) : "transparent";
  const byColor = readColour(color);
  if (element instanceof SVGElement) {
    const thick = { fill: solid, stroke: solid, "stroke-width": THICKNESS };
    const [hidden, marked] = [shapes("transparent"), shapes(MARKER)];
    found.push([
      element,
      { hidden, marked, solid: { ...thick, "vector-effect": "non-scaling-stroke" } },
    ]);
  } else if (byColor.colour !== fill.colour || byColor.alpha !== fill.alpha) {
    found.push([element, { solid: letters(solid, THICKNESS) }]);
  }
  return found;
}

function letters(colour: string, strokeWidth: string): Declarations {
  return { "-webkit-text-fill-color": colour, "-webkit-text-stroke": `${strokeWidth} ${colour}` };
}

function shapes(fill: string): Declarations {
  return { fill, stroke: "none" };
}
