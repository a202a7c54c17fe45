import { backgroundOf } from "../../browser/dom/backgrounds.page.ts";
import { readColour } from "../../browser/dom/css-colour.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import {
  type Colour,
  contrastOf,
  differenceOf,
  hexOf,
  over,
  roundRatio,
} from "../../model/colour.ts";
import { textBeside, wordsIn } from "./inline-text.page.ts";

const LINK = "a[href], [role=link], button";
/** Fewer words beside a link are a label for it, and not a block of text. */
const FEWEST_WORDS = 3;
const RATIO = 3;
const TYPE = [
  "font-weight",
  "font-style",
  "font-family",
  "font-size",
  "text-transform",
  "vertical-align",
];
const SIDES = ["top", "right", "bottom", "left"];

/** Whether only its colour sets a link apart from the text around it. Neither, if that is unclear. */
export function judgeLink(link: Element): { passes?: string; fails?: string } {
  const around = textBeside(link).flatMap(({ parentElement: holder, data }) =>
    holder && !holder.closest(LINK) ? { holder, words: wordsIn(data).length } : [],
  );
  const words = around.reduce((sum, each) => sum + each.words, 0);
  const plain = around.sort((a, b) => b.words - a.words)[0]?.holder;
  if (!plain || words === 0) return { passes: "No other words share its lines." };
  const parts = [link, ...link.querySelectorAll("*")].slice(0, 20).filter(isVisible);
  const holders = parts.filter(holdsWords);
  if (holders.length === 0) return { passes: "It is a symbol or an image, and not a word." };
  if (
    parts.some((part) => hasMark(part, plain)) ||
    holders.some((each) => differsInType(each, plain))
  ) {
    return { passes: "More than its colour sets it apart from the text around it." };
  }
  const [own, other] = [textColourOf(holders[0] ?? link), textColourOf(plain)];
  const ratio = contrastOf(own, other);
  const colours = `${hexOf(own)} against ${hexOf(other)}, a contrast of ${roundRatio(ratio)}:1`;
  if (ratio >= RATIO)
    return { passes: `It is lighter or darker than the text around it: ${colours}.` };
  if (differenceOf(own, other) < 8) return { passes: "It has the colour of the text around it." };
  if (words < FEWEST_WORDS) return {};
  return {
    fails: `Only its colour sets it apart from the text around it: ${colours}. It needs an underline, or ${RATIO}:1.`,
  };
}

function holdsWords({ childNodes }: Element): boolean {
  return [...childNodes].some((node) => node instanceof Text && /[\p{L}\p{N}]/u.test(node.data));
}

function differsInType(holder: Element, plain: Element): boolean {
  const [own, other] = [getComputedStyle(holder), getComputedStyle(plain)];
  return TYPE.some((name) => own.getPropertyValue(name) !== other.getPropertyValue(name));
}

/** An underline, border, background or icon. */
function hasMark(part: Element, plain: Element): boolean {
  if (part.matches("img, svg, sup, sup *")) return true;
  const style = getComputedStyle(part);
  const shows = (colour: string): boolean => readColour(colour).alpha > 0;
  const hasBorder = (side: string): boolean =>
    style.getPropertyValue(`border-${side}-width`) !== "0px" &&
    shows(style.getPropertyValue(`border-${side}-color`));
  const hasGenerated = (pseudo: string): boolean => {
    const { content, width, transform } = getComputedStyle(part, pseudo);
    // An underline that grows on hover has no width at rest.
    return content !== "none" && width !== "0px" && !transform.startsWith("matrix(0,");
  };
  return (
    (style.textDecorationLine !== "none" && shows(style.textDecorationColor)) ||
    [style.backgroundImage, style.boxShadow, style.outlineStyle].some((each) => each !== "none") ||
    SIDES.some(hasBorder) ||
    ["::before", "::after"].some(hasGenerated) ||
    backgroundOf(part) !== backgroundOf(plain)
  );
}

function textColourOf(element: Element): Colour {
  const { colour, alpha } = readColour(getComputedStyle(element).webkitTextFillColor);
  return over(colour, alpha, backgroundOf(element));
}
