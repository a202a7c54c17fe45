import { intersection } from "../../browser/dom/box.ts";
import { Clipping } from "../../browser/dom/clipping.page.ts";

/** The size that Chrome gives a checkbox or a radio button. */
const NATIVE_SIDE = 13;

/** Why WCAG asks no size of this target. */
export function isExemptTarget(target: Element): string | undefined {
  if (target.matches("option, optgroup")) return "The browser decides the size of an option.";
  const box = target.getBoundingClientRect();
  const isNative =
    target.matches("input:is([type=checkbox], [type=radio])") &&
    getComputedStyle(target).appearance !== "none" &&
    [box.width, box.height].every((side) => Math.abs(side - NATIVE_SIDE) < 0.5);
  if (isNative) return "It has the size that the browser gives it, which is exempt.";

  const area = new Clipping().areaInside(target);
  const isClipped = area.width <= 1 || area.height <= 1;
  const page = { x: -scrollX, y: -scrollY, width: 1e8, height: 1e8 };
  const onPage = intersection(box, page);
  const isOffPage =
    (onPage.width <= 1 || onPage.height <= 1) &&
    /absolute|fixed/.test(getComputedStyle(target).position);
  return isClipped || isOffPage ? "It is hidden from sight, so no pointer aims at it." : undefined;
}
