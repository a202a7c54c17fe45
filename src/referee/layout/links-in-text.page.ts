import { backgroundOf } from "../../browser/dom/backgrounds.page.ts";
import { readColour } from "../../browser/dom/css-colour.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { type Colour, over } from "../../model/colour.ts";
import type { LinkInText } from "../../rules/rulings/link-in-text.ts";
import { plainTextBeside } from "./inline-text.page.ts";

const TYPE = [
  "font-weight",
  "font-style",
  "font-family",
  "font-size",
  "text-transform",
  "vertical-align",
];
const SIDES = ["top", "right", "bottom", "left"];

export function findLinks(): Element[] {
  return queryDeep("a[href]:not([role]), [role=link]").filter(isVisible);
}

export function describeLink(link: Element): LinkInText {
  const around = plainTextBeside(link);
  const wordsBeside = around.reduce((sum, { words }) => sum + words, 0);
  const plain = around.sort((a, b) => b.words - a.words)[0]?.holder;
  if (!plain) return { wordsBeside };
  const parts = [link, ...link.querySelectorAll("*")].slice(0, 20).filter(isVisible);
  const holders = parts.filter(holdsWords);
  if (!holders[0]) return { wordsBeside };
  const isMarked =
    parts.some((part) => hasMark(part, plain)) ||
    holders.some((each) => differsInType(each, plain));
  const look = { isMarked, colour: textColourOf(holders[0]), textColour: textColourOf(plain) };
  return { wordsBeside, look };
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
