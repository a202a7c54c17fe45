import { accessibleName } from "../../browser/dom/name.page.ts";
import { CONTROL } from "../../browser/dom/roles.page.ts";
import { visibleText } from "../../browser/dom/text.page.ts";
import { closestRendered, renderedLineage } from "../../browser/dom/traversal.page.ts";
import type { Graphic } from "../../rules/rulings/graphics.ts";

/** An icon often has a wrapper or two of its own. */
const LEVELS = 4;

export function describeGraphic(graphic: Element): Graphic {
  const control = closestRendered(graphic, CONTROL);
  const { width, height } = graphic.getBoundingClientRect();
  const around = [...renderedLineage(graphic)].slice(1, LEVELS + 1);
  // The words in the next cell of a table do not say what a tick in this one means.
  const cell = around.findIndex((each) => each.matches("td, [role=cell], [role=gridcell]"));
  return {
    hasRole: graphic.hasAttribute("role") || graphic.localName !== "svg",
    controlName: control && accessibleName(control),
    size: Math.max(width, height),
    hasWordsBeside: around
      .slice(0, cell < 0 ? LEVELS : cell + 1)
      .some((each) => /[\p{L}\p{N}]/u.test(visibleText(each, 40))),
  };
}
