import { readColour } from "../../browser/dom/css-colour.page.ts";
import { pathOf } from "../../browser/dom/pattern.page.ts";
import { elementOf, type Ref, refOf } from "../../browser/dom/refs.page.ts";
import { snippetOf } from "../../browser/dom/snippet.page.ts";
import { renderedLineage } from "../../browser/dom/traversal.page.ts";
import { hexOf } from "../../model/colour.ts";
import type { Declaration } from "../../model/evidence.ts";

/** A colour in the styles, before anything fades or filters it. */
interface Tint {
  colour: string;
  alpha: number;
}

/** The elements whose styles make up the colours of some text. Its own tint is the text's. */
export interface PaintSources extends Tint {
  /** The same for elements that take their styles from the same rules, as far as markup shows. */
  likeness: string;
  showsPlaceholder: boolean;
  /** Of the element and its ancestors together. */
  opacity: number;
  edge: Tint;
  background?: Tint & { ref: Ref; isImage: boolean };
  effect?: { ref: Ref; property: "opacity" | "filter"; fadesBackground: boolean };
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
      ...tintOf(webkitTextFillColor),
      opacity: styled.reduce((product, { style }) => product * Number(style.opacity), 1),
      edge: tintOf(getComputedStyle(element).borderBottomColor),
      showsPlaceholder,
      background: filled && {
        ...tintOf(filled.style.backgroundColor),
        ref: refOf(filled.each),
        isImage: filled.style.backgroundImage !== "none",
      },
      effect: faded && {
        ref: refOf(faded.each),
        property: faded.style.opacity === "1" ? "filter" : "opacity",
        fadesBackground: !!filled && styled.indexOf(filled) <= styled.indexOf(faded),
      },
    };
  });
}

/** For each element: the nearest one, from itself outwards, that has one of the classes. */
export function holdersOf(refs: Ref[], classNames: string[]): (Declaration["utility"] | null)[] {
  return refs.map(elementOf).map((element) => {
    for (const holder of renderedLineage(element)) {
      const className = classNames.find((name) => holder.classList.contains(name));
      if (className) return { className, html: snippetOf(holder).html, path: pathOf(holder) };
    }
    return null;
  });
}

function tintOf(css: string): Tint {
  const { colour, alpha } = readColour(css);
  return { colour: hexOf(colour), alpha };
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
