import { matchTester, showOnly } from "./unmatched-rules.page.ts";

const KNOWN_RULE =
  /^CSS(FontFace|Import|Keyframes?|LayerBlock|LayerStatement|Media|Namespace|Page|Style|Supports)Rule$/;

/**
 * Alfa reads a whole sheet as empty if it holds a rule that it does not know, such as `@container`.
 * Rules that cannot match are hidden too, since Alfa takes long to parse them.
 */
export async function withUnknownRulesHidden<T>(work: () => Promise<T>): Promise<T> {
  const mayMatch = matchTester();
  const restore = showOnly((rule) =>
    rule instanceof CSSStyleRule
      ? mayMatch(rule.selectorText)
      : KNOWN_RULE.test(rule.constructor.name),
  );
  try {
    return await work();
  } finally {
    restore();
  }
}
