import { type Box, EVERYWHERE, intersection } from "./box.ts";
import { renderedParent } from "./traversal.page.ts";

const CLIPPED_AWAY = /^(inset\((50|100)%|circle\(0|polygon\((0px 0px,? ?)+\))/;
const NOTHING: Box = { x: 0, y: 0, width: 0, height: 0 };

/** Works out where an element's content can be painted. It is valid until something scrolls. */
export class Clipping {
  readonly window: Box = { x: 0, y: 0, width: innerWidth, height: innerHeight };
  private readonly areas = new Map<Element, Box>();
  private readonly surroundings = new Map<Element, Box>();
  private readonly unclipped: RegExp;

  /** `reachable` also counts what a person could scroll into view. */
  constructor(area: "painted" | "reachable" = "painted") {
    this.unclipped = area === "painted" ? /visible/ : /visible|auto|scroll/;
  }

  /** In the window's coordinates, but not cut to the window. */
  areaInside(element: Element): Box {
    const area =
      this.areas.get(element) ??
      intersection(this.areaAround(element), clipOf(element, this.unclipped));
    this.areas.set(element, area);
    return area;
  }

  /** Where the element's own border can be painted. */
  areaAround(element: Element): Box {
    let area = this.surroundings.get(element);
    if (!area) {
      const container = containerOf(element);
      area = container ? this.areaInside(container) : EVERYWHERE;
      this.surroundings.set(element, area);
    }
    return area;
  }
}

/** The ancestor that scrolls and clips an element. A positioned element escapes some ancestors. */
export function containerOf(element: Element): Element | undefined {
  const { position } = getComputedStyle(element);
  const isPositioned = position === "absolute" || position === "fixed";
  if (isPositioned && element.matches(":modal, :popover-open")) return undefined;
  for (let above = renderedParent(element); above; above = renderedParent(above)) {
    if (!isPositioned) return above;
    const style = getComputedStyle(above);
    if (style.transform !== "none" || style.filter !== "none") return above;
    if (position === "absolute" && style.position !== "static") return above;
  }
  return undefined;
}

/** The overflow of the root, and often that of the body, belongs to the window. */
export function hasOwnOverflow(element: Element): boolean {
  const root = document.documentElement;
  if (element === root) return false;
  if (element === document.body) return getComputedStyle(root).overflow !== "visible";
  return !/^(inline|contents|table-row.*)$/.test(getComputedStyle(element).display);
}

function clipOf(element: Element, unclipped: RegExp): Box {
  const { overflowX, overflowY, clip, clipPath, position } = getComputedStyle(element);
  if (CLIPPED_AWAY.test(clipPath)) return NOTHING;
  if (/absolute|fixed/.test(position) && /^rect\(([01]px,? ?){4}\)$/.test(clip)) return NOTHING;
  if ((overflowX === "visible" && overflowY === "visible") || !hasOwnOverflow(element)) {
    return EVERYWHERE;
  }
  const own = element.getBoundingClientRect();
  const isOpen = (overflow: string, size: number): boolean =>
    overflow === "visible" || (size > 1 && unclipped.test(overflow));
  const { x, width } = isOpen(overflowX, own.width) ? EVERYWHERE : own;
  const { y, height } = isOpen(overflowY, own.height) ? EVERYWHERE : own;
  return { x, y, width, height };
}
