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
const THICKNESS = "4px";
const MARKER = "#f0f";
const OPAQUE = "rgb(from currentcolor r g b / calc(alpha * 1000))";
const ALL = ["*", "::before", "::after", "::placeholder", "::file-selector-button"];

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

/** Paints all the text of a document in other ways, without moving any. */
export class Repainting {
  private readonly sheet = new CSSStyleSheet();
  private readonly remove = adopt(this.sheet, [...allRoots()]);
  private readonly marked = new Set<Element>();
  /** For text that does not take its colour from `color`. Elements name theirs by its position. */
  private readonly overrides: string[] = [];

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
      element.setAttribute(ATTRIBUTE, `${element.getAttribute(ATTRIBUTE) ?? ""} ${index}`);
      this.marked.add(element);
    }
  }

  show(paint: TextPaint): void {
    const special = this.overrides.map((text, index) => {
      const own = `[${ATTRIBUTE}~="${index}"]`;
      return rule([own, `${own}::placeholder`], (JSON.parse(text) as Overrides)[paint] ?? {});
    });
    this.write([rule(ALL, { ...PLAIN, ...PAINTS[paint] }), ...special]);
  }

  end(): void {
    // In two steps, since the way back would otherwise start the page's transitions.
    this.write([rule(ALL, STILL)]);
    for (const element of this.marked) element.removeAttribute(ATTRIBUTE);
    document.documentElement.getBoundingClientRect();
    this.remove();
  }

  /** In a layer, `!important` outranks that of any selector outside it. */
  private write(rules: string[]): void {
    this.sheet.replaceSync(`@layer { ${rules.join(" ")} }`);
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

function rule(selectors: string[], declarations: Declarations): string {
  const body = Object.entries(declarations).map(([name, value]) => `${name}: ${value} !important;`);
  return `${selectors.join(", ")} { ${body.join(" ")} }`;
}
