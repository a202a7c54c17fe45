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
  /** In place of that, for a theme that a class turns on: what the fix adds to each selector. */
  theme?: string;
}

const THEME = /:where\((:not\()?(\.[\w-]+|\[data-[\w-]+=["']?dark["']?\]), \2 \*\)?\)/;

/** It adds nothing to a selector's specificity, so the rule wins where the old one did. */
export function themeCondition(darkTheme: string, mode: ColourMode): string {
  const within = `${darkTheme}, ${darkTheme} *`;
  return mode === "dark" ? `:where(${within})` : `:where(:not(${within}))`;
}

/** Reads a fix of CSS. One that serves light and dark mode has two changes, and a malformed one has none. */
export function cssChangesIn({ before, after }: Pick<Fix, "before" | "after">): CssChange[] {
  const [olds, news] = [declarationsIn(before), declarationsIn(after)];
  if (olds.length !== news.length) return [];
  return olds.map((old, index) => {
    const { selector, value, conditions } = news[index] ?? old;
    const theme = selector === old.selector ? undefined : THEME.exec(selector)?.[0];
    return { old, value, condition: conditions[old.conditions.length], theme };
  });
}

/** The one colour mode that the change is for, if it is not for both. */
export function modeOf({ condition, theme }: CssChange): ColourMode | undefined {
  if (theme) return theme.includes(":not(") ? "light" : "dark";
  return COLOUR_MODES.find((mode) => condition === `@media (prefers-color-scheme: ${mode})`);
}

export function declarationsIn(css: string): Written[] {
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
