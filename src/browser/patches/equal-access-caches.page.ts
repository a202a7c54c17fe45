// Equal Access does much of its work again and again. These patches change its speed, and no result.
import { matchTester } from "./unmatched-rules.page.ts";

interface ParsedRule {
  fullRuleSelector: string;
  style: Record<string, string>;
}

interface CssUtil {
  getParsedStylesheetRules(root: Document): ParsedRule[];
  getDefinedStylesInternal(element: Element, names: string[] | null, pseudos: string[]): unknown;
  getMediaOrientationTransform(root: Document | ShadowRoot): unknown;
}

interface CacheUtil {
  getCache(node: object | null, key: string, initial: unknown): unknown;
  setCache(node: object | null, key: string, value: unknown): unknown;
  getSetCache(node: object | null, key: string, make: () => unknown): unknown;
  clearCaches(): number;
}

/** Call it just before the engine loads, and the returned function before each audit. */
export function speedUpEqualAccess(): () => void {
  let forgetRules: (() => void) | undefined;
  whenExported("CacheUtil", keepCachesOffTheNodes);
  whenExported("CSSUtil", (css: CssUtil) => {
    forgetRules = tryFewerRules(css);
  });
  return () => forgetRules?.();
}

/** Its bundle exports none of its helpers, but each module assigns its own to a plain object. */
function whenExported<Helper>(name: string, patch: (helper: Helper) => void): void {
  Object.defineProperty(Object.prototype, name, {
    configurable: true,
    set(this: object, value: Helper | undefined) {
      if (value === undefined) return;
      Reflect.deleteProperty(Object.prototype, name);
      Object.assign(this, { [name]: value });
      patch(value);
    },
  });
}

/** To clear them, it would walk the whole page twice, even in an audit of one tooltip. */
function keepCachesOffTheNodes(util: CacheUtil): void {
  let caches = new Map<object, Record<string, unknown>>();
  const cacheOf = (node: object): Record<string, unknown> => {
    const cache = caches.get(node) ?? {};
    caches.set(node, cache);
    return cache;
  };
  util.getSetCache = (node, key, make) => {
    if (!node) return undefined;
    const cache = cacheOf(node);
    if (cache[key] === undefined) cache[key] = make();
    return cache[key];
  };
  util.getCache = (node, key, initial) => util.getSetCache(node, key, () => initial);
  util.setCache = (node, key, value) => {
    if (!node) return undefined;
    cacheOf(node)[key] = value;
    return value;
  };
  util.clearCaches = () => {
    caches = new Map();
    return 1;
  };
}

/** For each element that it asks about, it would read every rule of every sheet. */
function tryFewerRules(css: CssUtil): () => void {
  const { getParsedStylesheetRules: parse, getDefinedStylesInternal: define } = css;
  const { getMediaOrientationTransform: readTransforms } = css;
  const parsed = whileSheetsLast(() => parse(document));
  const transforms = whileSheetsLast(() => readTransforms(document));
  let byNames = new Map<string, ParsedRule[]>();
  let wanted: string[] | null = null;
  const declaring = (names: string[] | null): ParsedRule[] => {
    const rules = byNames.get(String(names)) ?? narrow(names);
    byNames.set(String(names), rules);
    return rules;
  };
  const narrow = (names: string[] | null): ParsedRule[] => {
    if (names) return declaring(null).filter(({ style }) => names.some((name) => style[name]));
    const mayMatch = matchTester();
    return parsed().filter(({ fullRuleSelector }) => mayMatch(fullRuleSelector));
  };
  css.getDefinedStylesInternal = (element, names, pseudos) => {
    wanted = names;
    return define(element, names, pseudos);
  };
  css.getParsedStylesheetRules = (root) => (root === document ? declaring(wanted) : parse(root));
  css.getMediaOrientationTransform = (root) =>
    root === document ? transforms() : readTransforms(root);
  return () => {
    byNames = new Map();
  };
}

/** Reads again only when the page has gained or lost a sheet or a rule. */
function whileSheetsLast<T>(read: () => T): () => T {
  let kept: { marks: unknown[]; value: T } | undefined;
  return () => {
    const marks = [...document.styleSheets].flatMap((sheet) => {
      const { cssRules } = sheet;
      return [cssRules.length, cssRules[0], cssRules[cssRules.length - 1]];
    });
    const isSame = marks.length === kept?.marks.length;
    if (!kept || !isSame || kept.marks.some((mark, index) => mark !== marks[index]))
      kept = { marks, value: read() };
    return kept.value;
  };
}
