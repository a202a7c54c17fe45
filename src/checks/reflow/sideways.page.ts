import { FIELD } from "../../browser/dom/roles.page.ts";
import { linesOf } from "../../browser/dom/text.page.ts";
import { renderedChildren } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { pageScrollers } from "./page-scrollers.page.ts";

interface Overflow {
  element: Element;
  /** How far past the visible edge its content reaches, in pixels. */
  excess: number;
}

/** The element that scrolls the content, and how far a box reaches past its visible edge. */
interface ScrollArea {
  container: Element;
  excessOf: (box: DOMRect) => number;
}

/** Less than a letter or two: nobody has to scroll for it. */
const TOLERANCE = 12;
/** WCAG exempts what needs two dimensions to be understood or used. */
const TWO_DIMENSIONAL = `pre, img, picture, svg, canvas, video, iframe, object, embed, math,
  mjx-container, [role=img], [role=math], [role=table], [role=grid], [role=treegrid],
  [role=application], [role=toolbar]`;

/** The elements that make a person scroll sideways to read. */
export function findTooWide(): Overflow[] {
  const containers = pageScrollers().filter(
    (container) =>
      container.scrollWidth > container.clientWidth + TOLERANCE && !needsTwoDimensions(container),
  );
  const areas = [...windowArea(), ...containers.map(containerArea)];
  const found = areas.flatMap((area) => overflowsIn(area.container, area));
  return [...new Map(found.map((overflow) => [overflow.element, overflow])).values()];
}

/** Empty unless the window scrolls sideways. */
function windowArea(): ScrollArea[] {
  const { body, documentElement: root, scrollingElement } = document;
  if (!body || (scrollingElement?.scrollWidth ?? 0) <= innerWidth + TOLERANCE) return [];
  // The window takes its overflow from the root, or failing that from the body.
  const overflow = [root, body].map((each) => getComputedStyle(each).overflowX);
  if (/hidden|clip/.test(overflow.find((value) => value !== "visible") ?? "")) return [];
  scrollTo({ left: 0, behavior: "instant" });
  return [areaBetween(body, 0, innerWidth)];
}

function containerArea(container: Element): ScrollArea {
  container.scrollTo({ left: 0, behavior: "instant" });
  const { left, right } = container.getBoundingClientRect();
  return areaBetween(container, left, right);
}

function areaBetween(container: Element, left: number, right: number): ScrollArea {
  const rightToLeft = getComputedStyle(container).direction === "rtl";
  return { container, excessOf: (box) => (rightToLeft ? left - box.left : box.right - right) };
}

/** Names the outermost box that sticks out, or else the element with a word that is too long. */
function overflowsIn(element: Element, area: ScrollArea): Overflow[] {
  const { container, excessOf } = area;
  const box = element.getBoundingClientRect();
  const style = getComputedStyle(element);
  if (element !== container && isExempt(element, style, excessOf(box) >= box.width)) return [];

  const found: Overflow[] = [];
  let own = element.matches(`input, ${FIELD}`) && isVisible(element) ? excessOf(box) : 0;
  // What a box scrolls or hides by itself does not move the page, unless the box does too.
  const contains = element !== container && style.overflowX !== "visible";
  if (contains && (excessOf(box) <= TOLERANCE || !isVisible(element))) return [];
  for (const child of renderedChildren(element)) {
    if (child instanceof Element) found.push(...overflowsIn(child, area));
    if (child instanceof Text && style.visibility === "visible") {
      own = linesOf(child).reduce((most, line) => Math.max(most, excessOf(line)), own);
    }
  }
  if (own > TOLERANCE) found.push({ element, excess: own });
  // Which word of a paragraph sticks out depends on the font, so the paragraph is reported.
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
  // A closed drawer, placed beside the window.
  if (isOutside && (style.position === "absolute" || style.transform !== "none")) return true;
  return needsTwoDimensions(element);
}

function needsTwoDimensions(element: Element): boolean {
  const style = getComputedStyle(element);
  const isCode = style.whiteSpace === "pre" && style.fontFamily.includes("monospace");
  return isCode || element.matches(TWO_DIMENSIONAL) || isDataTable(element);
}

function isDataTable(element: Element): boolean {
  if (!(element instanceof HTMLTableElement)) return false;
  if (element.matches("[role=presentation], [role=none]")) return false;
  const rows = [...element.rows];
  if (element.caption || rows.some((row) => row.querySelector(":scope > th"))) return true;
  const isGrid = rows.filter(({ cells }) => cells.length > 1).length > 1;
  // A table around one code listing is part of the listing: it holds the line numbers.
  return (
    !element.querySelector("table, h1, h2") && (isGrid || element.querySelector("pre") !== null)
  );
}
