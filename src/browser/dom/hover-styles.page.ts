import { triggersOf } from "./hover-selectors.ts";
import { allRoots } from "./traversal.page.ts";

const QUOTED_WORD = /^".*\p{L}{2}/u;

/** The elements whose hover or focus shows something else, going by the stylesheets. */
export function revealingElements(): Set<Element> {
  const found = new Set<Element>();
  for (const root of allRoots()) {
    const selectors = new Set(
      [...root.styleSheets].flatMap(({ cssRules }) => triggersIn(cssRules)),
    );
    for (const selector of selectors) {
      try {
        for (const element of root.querySelectorAll(selector)) found.add(element);
      } catch {
        // The part before the state may be no selector by itself, as in `ul > :hover a`.
      }
    }
  }
  return found;
}

/** The words of a tooltip that CSS generates, if one shows now. */
export function generatedTooltipOf(element: Element): string {
  const shown = ["::before", "::after"]
    .map((pseudo) => getComputedStyle(element, pseudo))
    .find(
      ({ content, position, display, visibility, opacity }) =>
        QUOTED_WORD.test(content) &&
        position === "absolute" &&
        display !== "none" &&
        visibility === "visible" &&
        opacity !== "0",
    );
  return shown?.content ?? "";
}

/** A nested rule may hold the declarations, and the rule around it the selector. */
function triggersIn(rules: CSSRuleList, outer: string[] = []): string[] {
  return ([...rules] as Partial<CSSStyleRule>[]).flatMap(
    ({ selectorText = "", style, cssRules }) => {
      const triggers = /:(hover|focus)/.test(selectorText) ? triggersOf(selectorText) : outer;
      const own = triggers.length > 0 && style && reveals(style) ? triggers : [];
      return cssRules?.length ? [...own, ...triggersIn(cssRules, triggers)] : own;
    },
  );
}

function reveals({
  display,
  visibility,
  opacity,
  content,
  left,
  maxHeight,
}: CSSStyleDeclaration): boolean {
  return (
    (display !== "" && display !== "none") ||
    visibility === "visible" ||
    opacity === "1" ||
    Boolean(content || left || maxHeight)
  );
}
