import { queryDeep } from "../dom/traversal.page.ts";

const KNOWN_RULE =
  /^CSS(FontFace|Import|Keyframes?|LayerBlock|LayerStatement|Media|Namespace|Page|Style|Supports)Rule$/;

/**
 * Alfa reads a whole sheet as empty if it holds a rule that it does not know, such as `@container`.
 * Rules that cannot match are hidden too, since Alfa takes long to parse them.
 */
export async function withUnknownRulesHidden<T>(work: () => Promise<T>): Promise<T> {
  const names = namesInUse();
  const isShown = (rule: CSSRule): boolean =>
    KNOWN_RULE.test(rule.constructor.name) &&
    (!(rule instanceof CSSStyleRule) || mayMatch(rule.selectorText, names));
  const restore = [CSSStyleSheet.prototype, CSSGroupingRule.prototype].map((prototype) =>
    filterRules(prototype, isShown),
  );
  try {
    return await work();
  } finally {
    for (const undo of restore) undo();
  }
}

function namesInUse(): Set<string> {
  const names = queryDeep("[class], [id]").flatMap((element) => [
    `#${element.getAttribute("id")}`,
    ...[...element.classList].map((name) => `.${name}`),
  ]);
  return new Set(names.map((name) => name.toLowerCase()));
}

/** False only if each selector in the list needs a class or an id that no element has. */
function mayMatch(selectors: string, names: Set<string>): boolean {
  const plain = selectors.replace(/\[[^\]"]*("[^"]*")?[^\]"]*\]|\([^()"]*\)/g, "[]");
  if (/[\\("]/.test(plain) || selectors.includes("\\")) return true;
  return plain
    .toLowerCase()
    .split(",")
    .some((one) => (one.match(/[.#][^\s.#:[>+~]+/g) ?? []).every((name) => names.has(name)));
}

function filterRules(prototype: object, isShown: (rule: CSSRule) => boolean): () => void {
  const original = Object.getOwnPropertyDescriptor(prototype, "cssRules") ?? {};
  Object.defineProperty(prototype, "cssRules", {
    get(this: object): CSSRule[] {
      const rules: CSSRuleList = original.get?.call(this);
      return [...rules].filter(isShown);
    },
  });
  return () => Object.defineProperty(prototype, "cssRules", original);
}
