import { allRoots } from "../../browser/dom/traversal.page.ts";

const TRIGGER =
  /^(.*?):(?:hover|focus(?:-within|-visible)?)(?![\w-])(?:[^\s>+~]*[\s>+~]+\S|[^\s]*::?(?:before|after))/;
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
        // The part before the state may be no selector by itself, as inside `:is()`.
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

function triggersIn(rules: CSSRuleList): string[] {
  return [...rules].flatMap((rule) => {
    if (!(rule instanceof CSSStyleRule))
      return rule instanceof CSSGroupingRule ? triggersIn(rule.cssRules) : [];
    if (!/:(hover|focus)/.test(rule.selectorText) || !reveals(rule.style)) return [];
    return rule.selectorText.split(/,\s*/).flatMap((selector) => TRIGGER.exec(selector)?.[1] || []);
  });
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
