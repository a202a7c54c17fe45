import { pageUses } from "../dom/activity-events.page.ts";
import { digest } from "../dom/digest.ts";
import { allRoots, queryDeep } from "../dom/traversal.page.ts";

const COLOURS = ["color", "background-color", "background-image", "border-color", "fill", "filter"];

/** A cheap first test, which spares most pages a change of mode. */
export function mayRespond(): boolean {
  if (pageUses("colourScheme")) return true;
  const marks = "[media*=prefers-color-scheme], meta[name=color-scheme], [style*=color-scheme]";
  if (queryDeep(marks).length > 0) return true;
  return [...allRoots()].some((root) =>
    [...root.styleSheets].some((sheet) => mentions(sheet.cssRules)),
  );
}

function mentions(rules: CSSRuleList): boolean {
  return [...rules].some(
    (rule) =>
      (rule instanceof CSSMediaRule && rule.conditionText.includes("prefers-color-scheme")) ||
      (rule instanceof CSSStyleRule && rule.style.colorScheme !== "") ||
      ("cssRules" in rule && mentions(rule.cssRules as CSSRuleList)),
  );
}

/** Digests of which elements show, and of their colours. */
export function looks(): { shown: number; colours: number } {
  let shown = 0;
  let colours = 0;
  for (const element of queryDeep("*")) {
    const visible = element.checkVisibility({ visibilityProperty: true });
    shown = digest(visible ? element.localName : "-", shown);
    if (!visible) continue;
    const style = getComputedStyle(element);
    for (const name of COLOURS) colours = digest(style.getPropertyValue(name), colours);
  }
  return { shown, colours };
}
