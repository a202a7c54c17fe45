import { type Colour, over } from "../../model/colour.ts";
import { readColour } from "./css-colour.page.ts";
import { renderedLineage } from "./traversal.page.ts";

/** The colour behind an element's text, going by the background colours of its ancestors alone. */
export function backgroundOf(element: Element): Colour {
  return [...renderedLineage(element)].reduceRight((behind, each) => {
    const { colour, alpha } = readColour(getComputedStyle(each).backgroundColor);
    return over(colour, alpha, behind);
  }, 0xffffff);
}
