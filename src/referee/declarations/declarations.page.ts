import { readColour } from "../../browser/dom/css-colour.page.ts";
import { elementOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { hexOf } from "../../model/colour.ts";

/** The elements whose styles make up the colours of some text. */
export interface PaintSources {
  /** The same for elements that take their styles from the same rules, as far as markup shows. */
  likeness: string;
  /** The text's colour in the styles, before anything fades or filters it. */
  colour: string;
  showsPlaceholder: boolean;
  background?: { ref: Ref; isImage: boolean };
  effect?: { ref: Ref; property: "opacity" | "filter" };
}

export function paintSources(refs: Ref[]): PaintSources[] {
  return refs.map(elementOf).map((element) => {
    const lineage = [...renderedLineage(element)];
    const styled = lineage.map((each) => ({ each, style: getComputedStyle(each) }));
    const filled = styled.find(
      ({ style }) =>
        style.backgroundImage !== "none" || readColour(style.backgroundColor).alpha > 0,
    );
    const faded = styled.find(({ style }) => style.opacity !== "1" || style.filter !== "none");
    const showsPlaceholder = element.matches(":placeholder-shown");
    const { webkitTextFillColor } = getComputedStyle(
      element,
      showsPlaceholder ? "::placeholder" : null,
    );
    return {
      likeness: [...new Set(lineage.map(markupOf))].join(),
      colour: hexOf(readColour(webkitTextFillColor).colour),
      showsPlaceholder,
      background: filled && {
        ref: refOf(filled.each),
        isImage: filled.style.backgroundImage !== "none",
      },
      effect: faded && {
        ref: refOf(faded.each),
        property: faded.style.opacity === "1" ? "filter" : "opacity",
      },
    };
  });
}

function markupOf(element: Element, depth: number): string {
  const own = depth === 0 ? [element.id.replace(/\d+/g, ""), element.getAttribute("type")] : [];
  return [
    element.localName,
    element.getAttribute("class"),
    element.getAttribute("style"),
    ...own,
  ].join(" ");
}
