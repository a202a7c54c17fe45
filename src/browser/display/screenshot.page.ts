import { type Box, overlap } from "../dom/box.ts";
import { elementOf, type Ref } from "../dom/refs.page.ts";
import { renderedLineage } from "../dom/traversal.page.ts";
import { hasBox } from "../dom/visible.page.ts";

const MARGIN = 48;
const WIDE_MARGIN = 200;
const SMALLEST = { width: 400, height: 140 };
const LARGEST = { width: 800, height: 400 };

let marker: HTMLElement | undefined;

/** Scrolls to the element, or to the nearest thing around it that shows. Null for the whole page. */
export function reveal(ref: Ref): Box | null {
  const element = [...renderedLineage(elementOf(ref))].find(hasBox);
  if (!element || element.matches("html, body")) return null;
  const { height } = element.getBoundingClientRect();
  const block = height > innerHeight ? "start" : "center";
  element.scrollIntoView({ block, inline: "nearest", behavior: "instant" });
  return element.getBoundingClientRect().toJSON();
}

/** How far into its box an element's first words lie. */
export function offsetOfContent(ref: Ref): { x: number; y: number } {
  const element = elementOf(ref);
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const [range, box] = [new Range(), element.getBoundingClientRect()];
  for (let tried = 0; tried < 50 && walker.nextNode(); tried++) {
    range.selectNode(walker.currentNode);
    const [line] = walker.currentNode.nodeValue?.trim() ? range.getClientRects() : [];
    if (line && overlap(line, box)) return { x: line.x - box.x, y: line.y - box.y };
  }
  return { x: 0, y: 0 };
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

/** Gives the part of the document to capture: with a box, the box and what lies around it. */
export function compose(box: Box | null, outlined: boolean, wide = false): Box {
  if (!box) {
    scrollTo({ left: 0, top: 0, behavior: "instant" });
    return { x: 0, y: 0, width: innerWidth, height: Math.min(innerHeight, innerWidth / 2) };
  }
  if (outlined) outline(box);
  const margin = wide ? WIDE_MARGIN : MARGIN;
  const around = outlined ? { margin, ...SMALLEST } : { margin: 0, width: 1, height: 1 };
  const span = (start: number, size: number, side: "width" | "height", room: number): number[] => {
    const largest = outlined && !wide ? LARGEST[side] : room;
    const length = Math.min(Math.max(size + 2 * around.margin, around[side]), largest, room);
    const from = size > length ? start - around.margin : start + size / 2 - length / 2;
    return [Math.max(0, Math.min(from, room - length)), length];
  };
  const [x = 0, width = 1] = span(box.x, box.width, "width", innerWidth);
  const [y = 0, height = 1] = span(box.y, box.height, "height", innerHeight);
  return { x: x + scrollX, y: y + scrollY, width, height };
}

export function scrollPosition(): { x: number; y: number } {
  return { x: scrollX, y: scrollY };
}

export function removeOutline(): void {
  marker?.remove();
}

/** Two rings, so that one shows on any background. The top layer puts them above dialogs too. */
function outline({ x, y, width, height }: Box): void {
  marker = document.createElement("div");
  marker.popover = "manual";
  marker.style.cssText = `all: initial; position: fixed; pointer-events: none;
    left: ${x - 3}px; top: ${y - 3}px; width: ${width + 6}px; height: ${height + 6}px;
    border-radius: 2px; box-shadow: 0 0 0 3px #d4006a, 0 0 0 5px #fff`;
  document.documentElement.append(marker);
  marker.showPopover();
}
