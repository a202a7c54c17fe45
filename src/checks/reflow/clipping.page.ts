import { isReferredTo } from "../../browser/dom/name.page.ts";
import { BUTTON } from "../../browser/dom/roles.page.ts";
import { linesOf } from "../../browser/dom/text.page.ts";
import { closestRendered, queryDeep, renderedChildren } from "../../browser/dom/traversal.page.ts";
import { isAriaHidden, isInert, isInSight, isVisible } from "../../browser/dom/visible.page.ts";
import type { CutText } from "./rules.ts";

export type Cut = Pick<CutText, "side" | "sliced" | "oneLine"> & { text: Text; box: Element };

/** A line's box is higher than its letters, so this share of it can be lost, or show, unnoticed. */
const SPARE = { below: 0.3, above: 0.2 };
/** A smaller box is there to hide its text from sight. */
const SMALLEST_BOX = 5;
const HIDES = /hidden|clip/;
const NOT_TEXT = "svg, select, textarea, marquee";
const EXPANDS = /\b(more|full|expand|show|plus|suite|mehr|weiter|más|meer|mais)\b/i;

/** The boxes that hide their overflow, and give no sign that text is shortened on purpose. */
export function clippingBoxes(): Element[] {
  return queryDeep(":not(html, body)").filter((element) => {
    const style = getComputedStyle(element);
    if (!HIDES.test(style.overflow) || style.webkitLineClamp !== "none") return false;
    const size = Math.min(element.clientWidth, element.clientHeight);
    return size >= SMALLEST_BOX && isVisible(element) && element.textContent.trim() !== "";
  });
}

export function findCuts(boxes: Element[]): Cut[] {
  return boxes
    .filter((box) => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth)
    .filter((box) => isInSight(box) && isText(box) && !fadesOut(box) && !canExpand(box))
    .flatMap((box) => [...textsInFlow(box, box)].flatMap((text) => cutOf(text, box) ?? []));
}

function cutOf(text: Text, box: Element): Cut | undefined {
  const style = getComputedStyle(box);
  const outer = box.getBoundingClientRect();
  const left = outer.left + box.clientLeft;
  const right = left + box.clientWidth;
  const bottom = outer.bottom - Number.parseFloat(style.borderBottomWidth);
  // Text that lies wholly to one side was put there, as when an image stands in for it.
  const lines = linesOf(text).filter((line) => line.left < right && line.right > left);
  const shown = (line: DOMRect): number => (bottom - line.top) / line.height;

  const lost = HIDES.test(style.overflowY) && lines.find((line) => shown(line) < 1 - SPARE.below);
  if (lost) {
    const padding = Number.parseFloat(style.paddingTop) + Number.parseFloat(style.paddingBottom);
    const lineHeight = Number.parseFloat(style.lineHeight) || lost.height;
    const oneLine = box.clientHeight - padding <= lineHeight + 1;
    return { text, box, side: "bottom", sliced: shown(lost) > SPARE.above, oneLine };
  }
  if (!HIDES.test(style.overflowX) || style.textOverflow !== "clip") return undefined;
  const losesLetter = (line: DOMRect): boolean =>
    Math.max(line.right - right, left - line.left) > line.height / 2;
  if (!lines.some(losesLetter)) return undefined;
  return { text, box, side: "side", sliced: true, oneLine: false };
}

/** The text that overflows by itself: not what is placed, moved, or scrolled by a box of its own. */
function* textsInFlow(element: Element, box: Element): Generator<Text> {
  const style = getComputedStyle(element);
  const legible =
    style.visibility === "visible" &&
    style.color !== "rgba(0, 0, 0, 0)" &&
    !/icon|symbol/i.test(style.fontFamily.split(",", 1).join());
  for (const child of renderedChildren(element)) {
    if (child instanceof Text && legible) yield child;
    if (child instanceof Element && isInFlow(child, box)) yield* textsInFlow(child, box);
  }
}

function isInFlow(element: Element, box: Element): boolean {
  const { display, position, overflow, transform, translate, opacity } = getComputedStyle(element);
  if (display === "none" || opacity === "0" || !isText(element)) return false;
  if (/absolute|fixed/.test(position) || overflow !== "visible") return false;
  if (transform !== "none" || translate !== "none") return false;
  return element.getAnimations().length === 0 && !isSlide(element, box);
}

/** A carousel's slide: one of a row that runs past the box, or of a stack where each fills the box. */
function isSlide(element: Element, box: Element): boolean {
  const twin = [element.previousElementSibling, element.nextElementSibling].find(
    (sibling) => sibling?.localName === element.localName,
  );
  if (!twin || getComputedStyle(element).display === "inline") return false;
  const own = element.getBoundingClientRect();
  const other = twin.getBoundingClientRect();
  const frame = box.getBoundingClientRect();
  if (Math.abs(own.top - other.top) < 1) return own.right > frame.right || own.left < frame.left;
  return [own, other].every(({ height }) => Math.abs(height - box.clientHeight) < 1);
}

function isText(element: Element): boolean {
  return !closestRendered(element, NOT_TEXT) && !isAriaHidden(element) && !isInert(element);
}

function fadesOut(box: Element): boolean {
  if (getComputedStyle(box).maskImage !== "none") return true;
  return ["::before", "::after"].some((pseudo) => {
    const { content, backgroundImage } = getComputedStyle(box, pseudo);
    return /…|\.\.\./.test(content) || (content !== "none" && backgroundImage.includes("gradient"));
  });
}

/** Whether a control shows the rest, as “Read more” does. */
function canExpand(box: Element): boolean {
  if (isReferredTo(box, ["aria-controls"])) return true;
  if (box.matches("[aria-expanded=false], [title]")) return true;
  return [box.lastElementChild, box.nextElementSibling]
    .flatMap((near) => (near ? [near, ...near.children] : []))
    .filter((near) => near.matches(`a, label, ${BUTTON}`))
    .some((control) => control.ariaExpanded === "false" || EXPANDS.test(control.textContent));
}
