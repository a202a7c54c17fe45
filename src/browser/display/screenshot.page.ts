import { type Box, boxOf, centreOf, intersection, overlap, type Point } from "../dom/box.ts";
import { Clipping } from "../dom/clipping.page.ts";
import { isPinned } from "../dom/dialogs.page.ts";
import { elementOf, type Ref } from "../dom/refs.page.ts";
import { rememberScrolling } from "../dom/scroll-positions.page.ts";
import { elementAt, isInside, renderedLineage } from "../dom/traversal.page.ts";
import { hasBox, windowBox } from "../dom/visible.page.ts";
import type { Crop } from "./bitmap.ts";

export interface Subject {
  box: Box;
  /** How far into its box its first words lie. */
  contentOffset: Point;
}

/** Of the window. A larger crop saves nothing. */
const LARGEST_CROP = 0.6;

let restoreScrolling: (() => void) | undefined;

/** Brings the element into the window. Null if it stands for the whole page, whose top then shows. */
export function reveal(ref: Ref): Subject | null {
  const element = shownPartOf(ref);
  if (element && window === top && showsWhole(element, new Clipping())) return subjectOf(element);
  if (!element) {
    scrollTo({ left: 0, top: 0, behavior: "instant" });
    return null;
  }
  const block = element.getBoundingClientRect().height > innerHeight ? "start" : "center";
  element.scrollIntoView({ block, inline: "nearest", behavior: "instant" });
  return subjectOf(element);
}

export function noteScrolling(): void {
  restoreScrolling = rememberScrolling();
}

export function scrollBack(): void {
  restoreScrolling?.();
}

/** Each of these elements, if it shows whole as the page is scrolled now. */
export function describeWindow(refs: Ref[]): { subjects: (Subject | null)[]; size: Box } {
  const clipping = new Clipping();
  const subjects = refs
    .map(shownPartOf)
    .map((each) => (each && showsWhole(each, clipping) ? subjectOf(each) : null));
  return { subjects, size: windowBox() };
}

/** What to capture, to see this part of the window. Undefined for a plain picture of all of it. */
export function cropFor(wanted: Box = windowBox()): Crop | undefined {
  const isPlain = visualViewport?.scale === 1 && Math.abs(visualViewport.width - innerWidth) < 1;
  const shown = intersection(wanted, windowBox());
  const isSmall = shown.width * shown.height < innerWidth * innerHeight * LARGEST_CROP;
  const isCropped = isPlain && isSmall && overlap(shown, shown) && scrollY % 1 === 0;
  // A phone may show the window zoomed, or only in part.
  if (isPlain && !isCropped) return undefined;
  const part = isCropped ? shown : windowBox();
  const [x, y] = [Math.floor(part.x), Math.floor(part.y)];
  const [right, bottom] = [Math.ceil(part.x + part.width), Math.ceil(part.y + part.height)];
  const inDocument = { x: x + scrollX, y: y + scrollY, width: right - x, height: bottom - y };
  return { inWindow: { x, y }, inDocument };
}

/** Where a frame's content lies in the window of its parent. */
export function contentBox(ref: Ref): Box {
  const owner = elementOf(ref);
  const { x, y, width, height } = owner.getBoundingClientRect();
  const { paddingLeft, paddingTop } = getComputedStyle(owner);
  return {
    x: x + owner.clientLeft + Number.parseFloat(paddingLeft),
    y: y + owner.clientTop + Number.parseFloat(paddingTop),
    width,
    height,
  };
}

/** The element, or the nearest thing around it that has a box. */
function shownPartOf(ref: Ref): Element | undefined {
  const element = [...renderedLineage(elementOf(ref))].find(hasBox);
  return element?.matches("html, body") ? undefined : element;
}

/** Neither the window's edge, a scrolling area nor a bar cuts it off. */
function showsWhole(element: Element, clipping: Clipping): boolean {
  const box = element.getBoundingClientRect();
  if (!overlap(box, windowBox())) return false;
  const shown = intersection(box, intersection(windowBox(), clipping.areaAround(element)));
  if (shown.width < box.width - 1 || shown.height < box.height - 1) return false;
  const { x } = centreOf(box);
  const isBar = (above: Element): boolean => isPinned(above) && !isInside(element, [above]);
  return [box.top + 1, box.bottom - 1].every((y) => {
    const hit = elementAt(x, y);
    return !hit || ![...renderedLineage(hit)].some(isBar);
  });
}

function subjectOf(element: Element): Subject {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const [range, box] = [new Range(), boxOf(element.getBoundingClientRect())];
  for (let tried = 0; tried < 50 && walker.nextNode(); tried++) {
    range.selectNode(walker.currentNode);
    const [line] = walker.currentNode.nodeValue?.trim() ? range.getClientRects() : [];
    if (line && overlap(line, box))
      return { box, contentOffset: { x: line.x - box.x, y: line.y - box.y } };
  }
  return { box, contentOffset: { x: 0, y: 0 } };
}
