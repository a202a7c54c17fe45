import { readColour } from "../../browser/dom/css-colour.page.ts";
import { elementOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { FIELD } from "../../browser/dom/roles.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { isRendered } from "../../browser/dom/visible.page.ts";
import { type Colour, over } from "../../model/colour.ts";
import type { UnmeasuredText } from "../../rules/rulings/contrast.ts";
import { readingOn, styleOf } from "./text-style.page.ts";
import { findTexts, isSymbolInCode } from "./texts.page.ts";

const OPTION = "option, optgroup";

type Described = Omit<UnmeasuredText, "inner"> & { inner: Ref[] };

/** What is known about elements whose own text is in no screenshot. */
export function describeUnmeasured(refs: Ref[]): Described[] {
  return refs.map(elementOf).map((element) => {
    const hasOwnText = element.matches(`${OPTION}, input, ${FIELD}`) || holdsCodeSymbol(element);
    if (!hasOwnText) {
      // It may lie in a closed `<details>`, which a search from the top would have skipped.
      const holders = findTexts(element).map((text) => text.element);
      return { isUnknown: false, inner: holders.filter(isRendered).map(refOf) };
    }
    const { fill, isLarge, styled } = styleOf({ element });
    const background = ownBackgroundOf(element);
    const reading = fill && background !== undefined ? readingOn(background, fill) : styled;
    return {
      isUnknown: !reading,
      isOption: element.matches(OPTION),
      styled: reading && { ...reading, isLarge },
      inner: [],
    };
  });
}

function holdsCodeSymbol(element: Element): boolean {
  const words = [...element.childNodes].map((node) => (node instanceof Text ? node.data : ""));
  return words.join("").trim() !== "" && isSymbolInCode(element, words.join(""));
}

/** The browser paints a list of options on plain colour. An image in a field is an icon at its end. */
function ownBackgroundOf(element: Element): Colour | undefined {
  const colourOf = (each: Element) => readColour(getComputedStyle(each).backgroundColor);
  if (element.matches(OPTION)) {
    return [...renderedLineage(element)]
      .filter((each) => each.matches(`${OPTION}, select`))
      .map(colourOf)
      .reduceRight((behind, { colour, alpha }) => over(colour, alpha, behind), 0xffffff);
  }
  const { colour, alpha } = colourOf(element);
  return element.matches(FIELD) && alpha === 1 ? colour : undefined;
}
