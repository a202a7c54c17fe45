import postcss, { type AtRule, type Node, type Rule } from "postcss";
import type { Declaration, Fix } from "../model/evidence.ts";
import { COLOUR_MODES, type ColourMode } from "../model/vocabulary.ts";

type Written = Pick<Declaration, "selector" | "property" | "value" | "conditions">;

/** A new value for one declaration. */
export interface CssChange {
  old: Written;
  value: string;
  /** The `@media` rule that the fix puts around it. */
  condition?: string;
}

/** Reads a fix of CSS. One that serves light and dark mode has two changes, and a malformed one has none. */
export function cssChangesIn({ before, after }: Pick<Fix, "before" | "after">): CssChange[] {
  const [olds, news] = [declarationsIn(before), declarationsIn(after)];
  if (olds.length !== news.length) return [];
  return olds.map((old, index) => {
    const { value, conditions } = news[index] ?? old;
    return { old, value, condition: conditions[old.conditions.length] };
  });
}

/** The one colour mode that the change is for, if it is not for both. */
export function modeOf({ condition }: CssChange): ColourMode | undefined {
  return COLOUR_MODES.find((mode) => condition === `@media (prefers-color-scheme: ${mode})`);
}

function declarationsIn(css: string): Written[] {
  const found: Written[] = [];
  try {
    postcss.parse(css, { map: false }).walkDecls(({ prop, value, parent }) => {
      const conditions: string[] = [];
      for (
        let above: Node | undefined = parent?.parent;
        above?.type === "atrule";
        above = above.parent
      )
        conditions.unshift(`@${(above as AtRule).name} ${(above as AtRule).params}`);
      const selector = (parent as Rule).selector ?? "";
      found.push({ selector, property: prop, value: value.trim(), conditions });
    });
  } catch {
    return [];
  }
  return found;
}
