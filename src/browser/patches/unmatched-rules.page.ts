// A site's stylesheets hold thousands of rules for classes that the page does not use. The engines
// parse each of them, or try it on every element.
import { cached } from "../../model/cached.ts";
import { shared } from "../dom/shared.page.ts";
import { queryDeep } from "../dom/traversal.page.ts";

/** For each selector of a list, the classes and ids that it needs. */
const needsOf = shared("selector-needs", () => cached(namesNeededBy));

/** A test that is false only if each selector in a list needs a class or an id that no element now has. */
export function matchTester(): (selectors: string) => boolean {
  const names = new Set<string>();
  for (const element of queryDeep("[class], [id]")) {
    names.add(`#${element.getAttribute("id")}`.toLowerCase());
    for (const name of element.classList) names.add(`.${name}`.toLowerCase());
  }
  return (selectors) => needsOf(selectors).some((one) => one.every((name) => names.has(name)));
}

/** Until the returned function is called, sheets and groups of rules list only these rules. */
export function showOnly(isShown: (rule: CSSRule) => boolean): () => void {
  const restore = [CSSStyleSheet.prototype, CSSGroupingRule.prototype].map((prototype) => {
    const original = Object.getOwnPropertyDescriptor(prototype, "cssRules") ?? {};
    Object.defineProperty(prototype, "cssRules", {
      get(this: object): ArrayLike<CSSRule> {
        const rules = Array.from<CSSRule>(original.get?.call(this)).filter(isShown);
        return Object.assign(rules, { item: (index: number) => rules[index] ?? null });
      },
    });
    return () => Object.defineProperty(prototype, "cssRules", original);
  });
  return () => {
    for (const undo of restore) undo();
  };
}

/** QualWeb splits a list at every comma, and reads each selector only as far as its first colon. */
export function hideRulesFromQualWeb(): () => void {
  const mayMatch = matchTester();
  return showOnly(
    (rule) =>
      !(rule instanceof CSSStyleRule) ||
      rule.selectorText.split(",").some((one) => mayMatch(one.split(":")[0] ?? "")),
  );
}

function namesNeededBy(selectors: string): string[][] {
  const plain = selectors.replace(/\[[^\]"]*("[^"]*")?[^\]"]*\]|\([^()"]*\)/g, "[]");
  if (/[\\(")]/.test(plain) || selectors.includes("\\")) return [[]];
  return plain
    .toLowerCase()
    .split(",")
    .map((one) => one.match(/[.#][^\s.#:[>+~]+/g) ?? []);
}
