import { pageUses } from "../dom/activity-events.page.ts";
import { digest } from "../dom/digest.ts";
import { allRoots, queryDeep } from "../dom/traversal.page.ts";
import { hasRenderedBox } from "../dom/visible.page.ts";

export interface Palette {
  /** A digest of which elements show. */
  shown: number;
  /** Digests of each kind of element, and of the colours that it has. */
  colours: [kind: number, colours: number[]][];
}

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
    const visible = hasRenderedBox(element);
    shown = digest(visible ? element.localName : "-", shown);
    if (!visible) continue;
    const style = getComputedStyle(element);
    for (const name of COLOURS) colours = digest(style.getPropertyValue(name), colours);
  }
  return { shown, colours };
}

/** Whether a script has asked for the colour scheme, and whether any listens for it to change. */
export function scriptUse(): { asks: boolean; listens: boolean } {
  return { asks: pageUses("colourScheme"), listens: pageUses("colourSchemeChanges") };
}

/** Like `looks`, but by kind of element, so that two loads with other content can be compared. */
export function palette(): Palette {
  const colours = new Map<number, Set<number>>();
  let shown = 0;
  for (const element of queryDeep("*")) {
    if (!hasRenderedBox(element)) continue;
    shown = digest(element.localName, shown);
    const style = getComputedStyle(element);
    // An image's address may differ on each load.
    const values = COLOURS.map((name) => style.getPropertyValue(name).replace(/url\(.*\)/, "url"));
    const kind = kindOf(element);
    colours.set(kind, (colours.get(kind) ?? new Set()).add(digest(values.join())));
  }
  return { shown, colours: [...colours].map(([kind, each]) => [kind, [...each]]) };
}

/** A theme mostly sets a class of its own on an element that the page has only once. */
function kindOf(element: Element): number {
  const isUnique = element.matches("html, body, main, body > *, [id]");
  return digest(`${element.localName} ${isUnique ? element.id : element.getAttribute("class")}`);
}
