const KNOWN_RULE =
  /^CSS(FontFace|Import|Keyframes?|LayerBlock|LayerStatement|Media|Namespace|Page|Style|Supports)Rule$/;

/** Alfa reads a whole sheet as empty if it holds a rule that it does not know, such as `@container`. */
export async function withUnknownRulesHidden<T>(work: () => Promise<T>): Promise<T> {
  const restore = [CSSStyleSheet.prototype, CSSGroupingRule.prototype].map(hideUnknownRules);
  try {
    return await work();
  } finally {
    for (const undo of restore) undo();
  }
}

function hideUnknownRules(prototype: object): () => void {
  const original = Object.getOwnPropertyDescriptor(prototype, "cssRules") ?? {};
  Object.defineProperty(prototype, "cssRules", {
    get(this: object): CSSRule[] {
      const rules: CSSRuleList = original.get?.call(this);
      return [...rules].filter((rule) => KNOWN_RULE.test(rule.constructor.name));
    },
  });
  return () => Object.defineProperty(prototype, "cssRules", original);
}
