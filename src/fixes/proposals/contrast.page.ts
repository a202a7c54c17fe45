import { blend, clampRgb, formatHex, type Rgb, rgb, wcagContrast, wcagLuminance } from "culori";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import type { ColourMode, Level } from "../../model/vocabulary.ts";
import { SYNTAX_THEME } from "../fixable.ts";
import { nearestColour } from "../nearest-colour.ts";
import type { Change } from "./change.page.ts";
import { selectorOf } from "./markup.page.ts";

export interface ContrastGoal {
  level: Level;
  /** The mode that the colour is for, if the page has two. */
  onlyIn: ColourMode | null;
}

/** From the text outwards. Each layer goes behind the last, and then fades all so far. */
interface Layer {
  element: Element;
  colour: Rgb;
  opacity: number;
}

const CLEAR: Rgb = { mode: "rgb", r: 0, g: 0, b: 0, alpha: 0 };
/** Engines round translucent colours in their own ways. */
const ROUNDING_MARGIN = 0.05;
/** A background further out than this belongs to the page rather than to the component. */
const NEAR_LAYERS = 3;

interface Recolouring {
  element: Element;
  property: "color" | "background-color";
  colour: Rgb;
  ratio: number;
}

export function fixContrast(element: Element, goal: ContrastGoal): Change | undefined {
  const layers = layersBehind(element);
  if (!layers) return undefined;
  const style = getComputedStyle(element);
  const text = colourOf(style.color);
  const isBlended = layers.some(({ colour: { alpha = 1 }, opacity }) => opacity < 1 || alpha % 1);
  const needed = neededRatio(style, goal.level) + (isBlended ? ROUNDING_MARGIN : 0);
  const was = ratioOf(text, layers);
  // The engine saw something that these layers do not hold, such as a box that lies behind.
  if (was >= needed) return undefined;

  const paper = painted(CLEAR, layers);
  const isLighter = (colour: Rgb): boolean =>
    wcagLuminance(painted(colour, layers)) > wcagLuminance(paper);
  const colour = nearestColour(over(text, paper), (each) => ratioOf(each, layers) >= needed);
  const ink: Recolouring | undefined = colour && {
    element,
    property: "color",
    colour,
    ratio: ratioOf(colour, layers),
  };
  // White on a pale button: a deeper button is a smaller change than dark text.
  const keepsItsSide = ink && isLighter(ink.colour) === isLighter(text);
  const best = keepsItsSide ? ink : (newBackground(text, layers, needed) ?? ink);
  return best && toChange(best, was, goal);
}

function newBackground(text: Rgb, layers: Layer[], needed: number): Recolouring | undefined {
  const filled = layers.slice(0, NEAR_LAYERS).find(({ colour }) => colour.alpha !== 0);
  if (!filled || filled.element.matches("html, body")) return undefined;
  const ratioOn = (colour: Rgb): number =>
    ratioOf(
      text,
      layers.map((layer) => (layer === filled ? { ...layer, colour } : layer)),
    );
  const colour = nearestColour(painted(CLEAR, layers), (each) => ratioOn(each) >= needed);
  const { element } = filled;
  return colour && { element, property: "background-color", colour, ratio: ratioOn(colour) };
}

function toChange(best: Recolouring, was: number, goal: ContrastGoal): Change | undefined {
  const { element, property, colour, ratio } = best;
  // SVG text takes its colour from `fill`.
  if (!(element instanceof HTMLElement)) return undefined;
  const value = formatHex(colour);
  const computed = getComputedStyle(element).getPropertyValue(property);
  const old = computed.startsWith("rgb(") ? (formatHex(computed) ?? computed) : computed;
  const what = property === "color" ? "text colour" : "background";
  // The edit is then one value in the theme, and no rule of the site's.
  const isHighlighted = element.matches("pre [style], pre[style], code [style]");
  const mode = goal.onlyIn ? ` in ${goal.onlyIn} mode` : "";
  const where = isHighlighted ? " in the syntax theme" : mode;
  const shown = (text: string): string =>
    isHighlighted ? `${property}: ${text};` : cssRule(element, `${property}: ${text};`, goal);
  return {
    edits: [{ kind: "style", element, property, value }],
    reach: "nearby",
    summary: `Change the ${what}${where} from ${old} to ${value}, which raises the contrast from ${asRatio(was)} to ${asRatio(ratio)}.`,
    ...(isHighlighted && { note: SYNTAX_THEME }),
    language: "css",
    before: shown(old),
    after: shown(value),
  };
}

/** Large text is 18 point, or 14 point bold. */
function neededRatio({ fontSize, fontWeight }: CSSStyleDeclaration, level: Level): number {
  const points = Number.parseFloat(fontSize) * 0.75;
  const isLarge = points >= (Number(fontWeight) >= 700 ? 14 : 18);
  if (level === "AAA") return isLarge ? 4.5 : 7;
  return isLarge ? 3 : 4.5;
}

/** Undefined if an image or gradient shows through, since no one colour is then behind the text. */
function layersBehind(element: Element): Layer[] | undefined {
  const layers: Layer[] = [];
  for (const each of renderedLineage(element)) {
    const { backgroundColor, backgroundImage, opacity } = getComputedStyle(each);
    const isCovered = layers.some(({ colour: { alpha = 1 } }) => alpha === 1);
    if (backgroundImage !== "none" && !isCovered) return undefined;
    layers.push({ element: each, colour: colourOf(backgroundColor), opacity: Number(opacity) });
  }
  return [...layers, { element: document.documentElement, colour: canvasColour(), opacity: 1 }];
}

function canvasColour(): Rgb {
  const { colorScheme } = getComputedStyle(document.documentElement);
  const meta = document.querySelector<HTMLMetaElement>("meta[name=color-scheme]");
  const schemes = colorScheme === "normal" ? (meta?.content ?? "") : colorScheme;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = schemes.includes("dark") && (prefersDark || !schemes.includes("light"));
  return colourOf(isDark ? "#121212" : "#fff");
}

function ratioOf(text: Rgb, layers: Layer[]): number {
  return wcagContrast(painted(text, layers), painted(CLEAR, layers));
}

function painted(top: Rgb, layers: Layer[]): Rgb {
  return layers.reduce((above, { colour, opacity }) => {
    const mixed = over(above, colour);
    return { ...mixed, alpha: (mixed.alpha ?? 1) * opacity };
  }, top);
}

function over(top: Rgb, bottom: Rgb): Rgb {
  return blend([bottom, top], "normal");
}

function colourOf(css: string): Rgb {
  return rgb(clampRgb(css)) ?? CLEAR;
}

/** Rounded down, as WCAG asks. */
function asRatio(ratio: number): string {
  return `${Math.floor(ratio * 100) / 100}:1`;
}

function cssRule(element: Element, declaration: string, { onlyIn }: ContrastGoal): string {
  const rule = `${selectorOf(element)} { ${declaration} }`;
  return onlyIn ? `@media (prefers-color-scheme: ${onlyIn}) {\n  ${rule}\n}` : rule;
}
