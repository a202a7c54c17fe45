import { isVisible } from "../../browser/dom/tree.ts";
import { renderedChildren } from "../rendered-children.ts";
import { linesOf } from "./lines.ts";

interface Overflow {
  element: Element;
  /** How far past the edge of the window its content reaches, in pixels. */
  excess: number;
}

/** Less than a letter or two: nobody has to scroll for it. */
const TOLERANCE = 12;
/** WCAG exempts what needs two dimensions to be understood or used. */
const TWO_DIMENSIONAL = `pre, img, picture, svg, canvas, video, iframe, object, embed, math,
  mjx-container, [role=img], [role=math], [role=table], [role=grid], [role=treegrid],
  [role=application], [role=toolbar]`;
const FIELD = "input, select, textarea";

/** The elements that make a person scroll sideways to read. */
export function findTooWide(): Overflow[] {
  const { body, documentElement: root, scrollingElement } = document;
  if (!body || (scrollingElement?.scrollWidth ?? 0) <= innerWidth + TOLERANCE) return [];
  // The window takes its overflow from the root, or failing that from the body.
  const overflow = [root, body].map((each) => getComputedStyle(each).overflowX);
  if (/hidden|clip/.test(overflow.find((value) => value !== "visible") ?? "")) return [];
  scrollTo({ left: 0, behavior: "instant" });
  return overflowsIn(body, getComputedStyle(body).direction === "rtl");
}

/** Blames the outermost box that sticks out, or else the holder of a word that is too long. */
function overflowsIn(element: Element, rightToLeft: boolean): Overflow[] {
  const excessOf = ({ left, right }: DOMRect): number => (rightToLeft ? -left : right - innerWidth);
  const box = element.getBoundingClientRect();
  const style = getComputedStyle(element);
  if (element !== document.body && isExempt(element, style, excessOf(box) >= box.width)) return [];

  const found: Overflow[] = [];
  let own = element.matches(FIELD) && isVisible(element) ? excessOf(box) : 0;
  // What a box scrolls or hides by itself does not move the page, unless the box does too.
  const contains = element !== document.body && style.overflowX !== "visible";
  if (contains && (excessOf(box) <= TOLERANCE || !isVisible(element))) return [];
  for (const child of renderedChildren(element)) {
    if (child instanceof Element) found.push(...overflowsIn(child, rightToLeft));
    if (child instanceof Text && style.visibility === "visible") {
      own = linesOf(child).reduce((most, line) => Math.max(most, excessOf(line)), own);
    }
  }
  if (own > TOLERANCE) found.push({ element, excess: own });
  // Which word of a paragraph sticks out depends on the font, so the paragraph answers for them all.
  const ownPart =
    excessOf(box) > TOLERANCE
      ? found
      : found.filter(
          (each) => each.element === element || getComputedStyle(each.element).display === "inline",
        );
  if (ownPart.length === 0) return found;
  const excess = ownPart.reduce((most, each) => Math.max(most, each.excess), 0);
  return [{ element, excess }, ...found.filter((each) => !ownPart.includes(each))];
}

function isExempt(element: Element, style: CSSStyleDeclaration, isOutside: boolean): boolean {
  if (style.display === "none" || style.opacity === "0" || style.position === "fixed") return true;
  // A drawer that waits beside the window.
  if (isOutside && (style.position === "absolute" || style.transform !== "none")) return true;
  const isCode = style.whiteSpace === "pre" && style.fontFamily.includes("monospace");
  return isCode || element.matches(TWO_DIMENSIONAL) || isDataTable(element);
}

function isDataTable(element: Element): boolean {
  if (!(element instanceof HTMLTableElement)) return false;
  if (element.matches("[role=presentation], [role=none]")) return false;
  const rows = [...element.rows];
  if (element.caption || rows.some((row) => row.querySelector(":scope > th"))) return true;
  const isGrid = rows.filter(({ cells }) => cells.length > 1).length > 1;
  // A table around one listing or picture belongs to it, as line numbers do.
  return (
    !element.querySelector("table, h1, h2") && (isGrid || element.querySelector("pre") !== null)
  );
}
